package org.shadowfarm.training;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The process's memory, libtorch's included, which Java's own counters do not see. */
final class ResidentMemory {
    private ResidentMemory() {}

    /** Zero where the system does not tell. */
    static long megabytes() {
        try {
            return Files.readAllLines(Path.of("/proc/self/status")).stream()
                    .filter(line -> line.startsWith("VmRSS:"))
                    .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")) / 1024)
                    .sum();
        } catch (IOException unavailable) {
            return 0;
        }
    }
}
