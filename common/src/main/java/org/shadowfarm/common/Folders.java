package org.shadowfarm.common;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Makes folders. Clusters are full of links to scratch space, which Java 17's {@code createDirectories} may refuse. */
public final class Folders {
    private Folders() {}

    /** Makes the folder and those above it, unless it is there or is a link to one. */
    public static Path create(Path folder) throws IOException {
        return Files.isDirectory(folder) ? folder : Files.createDirectories(folder);
    }

    /** Makes the folder that is to hold a file. */
    public static void createFor(Path file) throws IOException {
        Path folder = file.toAbsolutePath().getParent();
        if (folder != null) {
            create(folder);
        }
    }
}
