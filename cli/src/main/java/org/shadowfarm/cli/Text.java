package org.shadowfarm.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Sizes and tables for people to read. */
final class Text {
    private static final List<String> BYTE_UNITS = List.of("kB", "MB", "GB", "TB", "PB");

    private Text() {}

    static String bytes(long bytes) {
        double size = bytes / 1e3;
        int unit = 0;
        for (; size >= 999.5 && unit < BYTE_UNITS.size() - 1; unit++) {
            size /= 1e3;
        }
        return String.format(Locale.ROOT, size < 9.95 ? "%.1f %s" : "%.0f %s", size, BYTE_UNITS.get(unit));
    }

    /** Rows of equal length, with their columns lined up. */
    static void table(PrintWriter out, List<List<String>> rows) {
        String format = IntStream.range(0, rows.get(0).size())
                .map(column ->
                        rows.stream().mapToInt(row -> row.get(column).length()).reduce(1, Math::max))
                .mapToObj(width -> "%-" + width + "s")
                .collect(Collectors.joining("  "));
        out.println(rows.stream()
                .map(row -> format.formatted(row.toArray()).stripTrailing())
                .collect(Collectors.joining("\n")));
    }
}
