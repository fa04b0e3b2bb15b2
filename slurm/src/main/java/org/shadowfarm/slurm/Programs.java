package org.shadowfarm.slurm;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.shadowfarm.common.IoErrors;
import org.shadowfarm.common.ShadowfarmException;

/** Runs the cluster's programs. Arguments go to them as they are, through no shell. */
@FunctionalInterface
public interface Programs {
    /** What a program printed, and its exit status. */
    record Answer(int status, String out, String err) {
        /** As a shell has it. */
        static final int NOT_FOUND = 127;

        boolean succeeded() {
            return status == 0;
        }

        String complaint() {
            return err.isBlank() ? "it ended with status " + status : err.strip();
        }
    }

    /** Runs a command to its end, without the environment variables that {@code hidden} accepts. */
    Answer run(List<String> command, Predicate<String> hidden);

    /** Runs a command to its end. */
    default Answer run(String... command) {
        return run(List.of(command), variable -> false);
    }

    /** The programs on this environment's PATH. */
    static Programs in(Map<String, String> environment) {
        return (command, hidden) -> {
            Optional<Path> program = find(command.get(0), environment);
            if (program.isEmpty()) {
                return new Answer(Answer.NOT_FOUND, "", command.get(0) + " is not on the PATH");
            }
            List<String> located = new ArrayList<>(command);
            located.set(0, program.get().toString());
            ProcessBuilder builder = new ProcessBuilder(located);
            builder.environment().clear();
            builder.environment().putAll(environment);
            builder.environment().keySet().removeIf(hidden);
            return answerOf(builder);
        };
    }

    private static Optional<Path> find(String name, Map<String, String> environment) {
        return Stream.of(environment.getOrDefault("PATH", "").split(":"))
                .filter(folder -> !folder.isEmpty())
                .map(folder -> Path.of(folder, name))
                .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
                .findFirst();
    }

    private static Answer answerOf(ProcessBuilder builder) {
        try {
            Process process = builder.start();
            process.getOutputStream().close();
            CompletableFuture<String> err = CompletableFuture.supplyAsync(() -> textOf(process.getErrorStream()));
            String out = textOf(process.getInputStream());
            return new Answer(process.onExit().join().exitValue(), out, err.join());
        } catch (IOException e) {
            throw ShadowfarmException.failed(
                    "Cannot run " + builder.command().get(0) + ": " + IoErrors.reason(e) + ".", e);
        }
    }

    private static String textOf(InputStream stream) {
        try (stream) {
            return new String(stream.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
