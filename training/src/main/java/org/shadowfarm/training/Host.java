package org.shadowfarm.training;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** What Linux tells of the machine and Java does not. */
final class Host {
    private Host() {}

    /** The process's memory, libtorch's included. Zero where the system does not tell. */
    static long residentMegabytes() {
        return line("/proc/self/status", "VmRSS:")
                .map(line -> Long.parseLong(line.replaceAll("\\D", "")) / 1024)
                .orElse(0L);
    }

    static boolean hasBfloat16() {
        return line("/proc/cpuinfo", "flags")
                .filter(flags -> flags.contains(" avx512_bf16"))
                .isPresent();
    }

    private static Optional<String> line(String file, String start) {
        try (Stream<String> lines = Files.lines(Path.of(file))) {
            return lines.filter(line -> line.startsWith(start)).findFirst();
        } catch (IOException | UncheckedIOException unavailable) {
            return Optional.empty();
        }
    }
}
