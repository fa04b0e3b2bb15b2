package org.shadowfarm.common;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/** A private temporary folder, which is removed with all that is in it. */
public final class Scratch implements AutoCloseable {
    private final Path folder;

    public Scratch() {
        try {
            folder = Files.createTempDirectory("shadowfarm-");
        } catch (IOException e) {
            throw unwritable(e);
        }
    }

    public Path folder() {
        return folder;
    }

    public static ShadowfarmException unwritable(IOException failure) {
        return ShadowfarmException.failed(
                "The temporary folder " + System.getProperty("java.io.tmpdir") + " cannot be written: "
                        + IoErrors.reason(failure) + ". Name another with TMPDIR.",
                failure);
    }

    @Override
    public void close() {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        } catch (IOException | UncheckedIOException e) {
            LoggerFactory.getLogger(Scratch.class).warn("{} cannot be removed: {}", folder, e.getMessage());
        }
    }
}
