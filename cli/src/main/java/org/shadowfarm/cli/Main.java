package org.shadowfarm.cli;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.stream.Stream;
import org.shadowfarm.common.Version;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The {@code shadowfarm} command. */
@Command(
        name = "shadowfarm",
        description = "Makes training data for Neural Shadow Mapping, checks it, trains the network and runs it.",
        mixinStandardHelpOptions = true,
        versionProvider = Main.VersionLine.class,
        scope = ScopeType.INHERIT,
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 110,
        subcommands = {
            InspectCommand.class,
            GenerateCommand.class,
            DevicesCommand.class,
            PlanCommand.class,
            RunCommand.class,
            SubmitCommand.class,
            StatusCommand.class,
            VerifyCommand.class,
            PreviewCommand.class,
            BiasCheckCommand.class,
            PenumbraCommand.class,
            TrainCommand.class,
            InferCommand.class,
            EvaluateCommand.class,
            SensitivityCommand.class,
            ExportCommand.class,
            BenchCommand.class
        },
        footerHeading = "%nExamples:%n",
        footer = {
            "  shadowfarm generate --frames 1:4 --resolution 256x128 --out out/first",
            "  shadowfarm generate --help"
        })
public final class Main {
    @Option(names = "--verbose", scope = ScopeType.INHERIT, description = "Log details, and show stack traces.")
    boolean verbose;

    private Main() {}

    public static void main(String[] args) {
        Locale.setDefault(Locale.ROOT);
        System.setProperty("java.awt.headless", "true");
        // The logger reads its level once, before the command line is parsed.
        if (Stream.of(args).anyMatch("--verbose"::equals)) {
            System.setProperty("org.slf4j.simpleLogger.log.org.shadowfarm", "debug");
        }
        System.exit(commandLine()
                .setOut(new PrintWriter(System.out, true, StandardCharsets.UTF_8))
                .setErr(new PrintWriter(System.err, true, StandardCharsets.UTF_8))
                .execute(args));
    }

    static CommandLine commandLine() {
        Main main = new Main();
        CommandLine line = new CommandLine(main);
        ErrorReporter errors = new ErrorReporter(() -> main.verbose);
        return line.setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setExecutionStrategy(errors::execute)
                .setParameterExceptionHandler(errors::badUsage);
    }

    static final class VersionLine implements IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"shadowfarm " + Version.CURRENT};
        }
    }
}
