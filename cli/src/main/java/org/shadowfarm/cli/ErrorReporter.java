package org.shadowfarm.cli;

import java.io.PrintWriter;
import java.util.function.BooleanSupplier;
import org.shadowfarm.common.ShadowfarmException;
import picocli.CommandLine;
import picocli.CommandLine.ExecutionException;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever a command throws into a sentence on standard error and an exit status. */
final class ErrorReporter {
    static final int FAILED = 1;
    static final int BAD_INPUT = 2;
    static final int INTERRUPTED = 75;

    private final BooleanSupplier verbose;

    ErrorReporter(BooleanSupplier verbose) {
        this.verbose = verbose;
    }

    int execute(ParseResult parsed) {
        PrintWriter err = parsed.commandSpec().commandLine().getErr();
        try {
            return new CommandLine.RunLast().execute(parsed);
        } catch (ExecutionException e) {
            return report(e.getCause() == null ? e : e.getCause(), err);
        } catch (OutOfMemoryError | LinkageError e) {
            return report(e, err);
        }
    }

    int badUsage(ParameterException mistake, String[] args) {
        CommandLine command = mistake.getCommandLine();
        PrintWriter err = command.getErr();
        err.println("shadowfarm: " + mistake.getMessage());
        UnmatchedArgumentException.printSuggestions(mistake, err);
        err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
        return BAD_INPUT;
    }

    private int report(Throwable failure, PrintWriter err) {
        if (verbose.getAsBoolean()) {
            failure.printStackTrace(err);
        }
        if (failure instanceof ShadowfarmException known) {
            err.println("shadowfarm: " + known.getMessage());
            return switch (known.kind()) {
                case FAILED -> FAILED;
                case BAD_INPUT -> BAD_INPUT;
                case INTERRUPTED -> INTERRUPTED;
            };
        }
        if (failure instanceof OutOfMemoryError) {
            err.println("shadowfarm: Out of memory (" + failure.getMessage() + "). Lower the resolution, or give Java"
                    + " more, as in SHADOWFARM_JAVA_OPTS=-Xmx8g.");
        } else {
            err.println("shadowfarm: Unexpected failure: " + failure + ". Run again with --verbose for the details.");
        }
        return FAILED;
    }
}
