package org.shadowfarm.common;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.UUID;

/** Writes files that have their name only once they are whole and on disk. It needs no file locks. */
public final class AtomicFiles {
    /** The ending of a file that is being written, or that a killed process left. */
    public static final String PARTIAL_SUFFIX = ".partial";

    /** Fills the file at the given path, which does not exist yet. */
    @FunctionalInterface
    public interface Content {
        void writeTo(Path temporary) throws IOException;
    }

    private AtomicFiles() {}

    /** Writes under a temporary name, syncs, and renames over {@code target}. A failure leaves nothing behind. */
    public static void write(Path target, Content content) throws IOException {
        Path temporary = temporaryFor(target);
        try {
            content.writeTo(temporary);
            publish(temporary, target);
        } finally {
            Files.deleteIfExists(temporary);
        }
    }

    public static void writeString(Path target, String text) throws IOException {
        write(target, temporary -> Files.writeString(temporary, text));
    }

    /** A hidden name beside {@code target} that no other process, on any node, will choose. */
    public static Path temporaryFor(Path target) {
        return target.resolveSibling("." + UUID.randomUUID() + PARTIAL_SUFFIX);
    }

    /** Syncs a finished temporary file and gives it its name. */
    public static void publish(Path temporary, Path target) throws IOException {
        try (FileChannel file = FileChannel.open(temporary, StandardOpenOption.WRITE)) {
            file.force(true);
        }
        Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
        syncFolder(target.toAbsolutePath().resolveSibling("."));
    }

    private static void syncFolder(Path folder) {
        try (FileChannel channel = FileChannel.open(folder, StandardOpenOption.READ)) {
            channel.force(true);
        } catch (IOException unsupported) {
            // Some network file systems cannot sync a folder. A crash may then lose the name, never the content.
        }
    }
}
