package org.shadowfarm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class HelpTest {
    static Set<String> commands() {
        return Main.commandLine().getSubcommands().keySet();
    }

    @ParameterizedTest
    @MethodSource("commands")
    void helpEndsWithExamplesThatParse(String command) {
        String help = Outcome.of(command, "--help").succeeded().out();
        List<String> examples = Stream.of(Main.commandLine()
                        .getSubcommands()
                        .get(command)
                        .getCommandSpec()
                        .usageMessage()
                        .footer())
                .map(String::strip)
                .filter(line -> line.startsWith("shadowfarm " + command))
                .toList();

        assertThat(help).contains("Examples:");
        assertThat(examples).isNotEmpty();
        for (String example : examples) {
            String[] arguments = example.replaceFirst("^shadowfarm ", "")
                    .replaceFirst("\\s+[#|>].*", "")
                    .split(" +");
            assertThat(Main.commandLine()
                            .parseArgs(arguments)
                            .subcommand()
                            .commandSpec()
                            .name())
                    .isEqualTo(command);
        }
    }

    @ParameterizedTest
    @MethodSource("commands")
    void anUnknownOptionIsBadUsage(String command) {
        Outcome outcome = Outcome.of(command, "--no-such-option");

        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains("shadowfarm " + command + " --help").doesNotContain("Exception");
    }
}
