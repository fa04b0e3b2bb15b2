package org.shadowfarm.cli;

import java.io.PrintWriter;
import java.util.function.Consumer;
import org.shadowfarm.common.Json;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** A mixin for commands with a result: prints it on standard output, for people or with {@code --json}. */
final class Report {
    @Spec(Spec.Target.MIXEE)
    CommandSpec command;

    @Option(names = "--json", description = "Print the result as JSON.")
    boolean json;

    void print(Object result, Consumer<PrintWriter> asText) {
        PrintWriter out = command.commandLine().getOut();
        if (json) {
            out.println(Json.write(result));
        } else {
            asText.accept(out);
        }
        out.flush();
    }
}
