package org.shadowfarm.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import org.shadowfarm.common.IoErrors;
import org.shadowfarm.common.ShadowfarmException;

/** A temporary folder that goes, with all that it holds, when closed. */
final class Scratch implements AutoCloseable {
    private final Path path;

    Scratch() {
        try {
            path = Files.createTempDirectory("shadowfarm-bench");
        } catch (IOException e) {
            throw ShadowfarmException.failed("Cannot make a temporary folder: " + IoErrors.reason(e) + ".", e);
        }
    }

    Path path() {
        return path;
    }

    @Override
    public void close() {
        try (Stream<Path> files = Files.walk(path)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw ShadowfarmException.failed("Cannot remove " + path + ": " + IoErrors.reason(e) + ".", e);
        }
    }
}
