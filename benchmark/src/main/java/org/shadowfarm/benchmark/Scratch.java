package org.shadowfarm.benchmark;

import java.util.Comparator;
import java.nio.file.Files;
import java.io.IOException;
import org.shadowfarm.common.IoErrors;
import java.nio.file.Path;
import org.shadowfarm.common.ShadowfarmException;
import java.util.stream.Stream;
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
