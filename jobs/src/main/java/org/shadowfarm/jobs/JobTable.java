package org.shadowfarm.jobs;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.shadowfarm.common.ShadowfarmException;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** One table of a job file. It hands out values as the text that a command line would have, and words errors with lines. */
public final class JobTable {
    private final Path file;
    private final String title;
    private final int line;
    private final TomlTable table;

    private JobTable(Path file, String title, int line, TomlTable table) {
        this.file = file;
        this.title = title;
        this.line = line;
        this.table = table;
    }

    /** The file's top level. */
    static JobTable read(Path file) {
        String text = JobText.read(file);
        TomlParseResult parsed = Toml.parse(text);
        JobTable top = new JobTable(file, "the top level", 1, parsed);
        if (parsed.hasErrors()) {
            TomlParseError error = parsed.errors().get(0);
            int line = error.position().line();
            throw top.errorAt(
                    line,
                    error.getMessage() + ". "
                            + hintFor(text.lines().skip(line - 1).findFirst().orElse("")));
        }
        return top;
    }

    private static String hintFor(String line) {
        if (line.contains("\\")) {
            return "Write paths with /, or put them in 'single quotes'.";
        }
        if (line.matches("(?s).*[\u00a0\u2018-\u201e].*")) {
            return "The line has curly quotes or a no-break space: type plain ones.";
        }
        return "A job file is TOML: each line is key = value, with text in \"quotes\".";
    }

    /** The keys, in the file's order. */
    public List<String> keys() {
        return table.keySet().stream()
                .sorted(Comparator.comparing(this::lineOf))
                .toList();
    }

    /** Refuses the first key that is not valid here, and names the nearest one that is. */
    public void requireKeysAmong(Collection<String> valid) {
        for (String key : keys()) {
            if (!valid.contains(key)) {
                throw error(
                        key,
                        "unknown key '%s' in %s. The nearest valid one is '%s'."
                                .formatted(key, title, nearest(key, valid)));
            }
        }
    }

    private static String nearest(String key, Collection<String> valid) {
        String typed = key.toLowerCase(Locale.ROOT).replace('_', '-');
        LevenshteinDistance edits = LevenshteinDistance.getDefaultInstance();
        // As a share of the length, or the shortest name would be the nearest to anything.
        Comparator<String> byShare = Comparator.comparingDouble(
                name -> (double) edits.apply(typed, name) / Math.max(typed.length(), name.length()));
        return valid.stream()
                .min(byShare.thenComparing(Comparator.naturalOrder()))
                .orElseThrow();
    }

    /** Text, a number, true or false; or a list of those, with commas between them. */
    public Optional<String> text(String key) {
        return value(key)
                .map(value -> value instanceof TomlArray list
                        ? list.toList().stream().map(item -> scalar(key, item)).collect(Collectors.joining(","))
                        : scalar(key, value));
    }

    private String scalar(String key, Object value) {
        if (value instanceof Double number && Double.isFinite(number)) {
            return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
        }
        if (value instanceof TomlTable || value instanceof TomlArray) {
            throw error(key, key + " must be text, a number or a plain list.");
        }
        if (value instanceof String || value instanceof Number || value instanceof Boolean) {
            return value.toString();
        }
        throw error(key, "TOML reads the value of " + key + " as a date or a time of day. Put it in \"quotes\".");
    }

    /** A whole number from 1 up. */
    public Optional<Integer> count(String key) {
        return text(key).map(text -> {
            if (!text.matches("[1-9]\\d{0,8}")) {
                throw error(key, key + " must be a whole number from 1 up, not '" + text + "'.");
            }
            return Integer.valueOf(text);
        });
    }

    /** True or false. */
    public Optional<Boolean> flag(String key) {
        return text(key).map(text -> {
            if (!text.matches("true|false")) {
                throw error(key, key + " must be true or false, not '" + text + "'.");
            }
            return Boolean.valueOf(text);
        });
    }

    /** The table of this name, which is empty where the file has none. */
    public JobTable table(String key) {
        String header = title.startsWith("[") ? title.replace("]", "." + key + "]") : "[" + key + "]";
        if (value(key).orElseGet(() -> Toml.parse("")) instanceof TomlTable inner) {
            return new JobTable(file, header, lineOf(key), inner);
        }
        throw error(key, key + " must be a table: write " + header + " on a line of its own.");
    }

    /** The tables under {@code [[key]]}. */
    List<JobTable> tables(String key) {
        String header = "[[" + key + "]]";
        Optional<Object> value = value(key);
        if (value.isEmpty()) {
            return List.of();
        }
        if (!(value.get() instanceof TomlArray list) || !list.toList().stream().allMatch(TomlTable.class::isInstance)) {
            throw error(key, "write " + header + ", with double brackets, above each " + key + ".");
        }
        return IntStream.range(0, list.size())
                .mapToObj(
                        i -> new JobTable(file, header, list.inputPositionOf(i).line(), list.getTable(i)))
                .toList();
    }

    /** Bad input at the key's line, or at the table's own where it lacks the key. */
    public ShadowfarmException error(String key, String causeAndRemedy) {
        return errorAt(lineOf(key), causeAndRemedy);
    }

    int lineOf(String key) {
        TomlPosition position = table.inputPositionOf(List.of(key));
        return position == null ? line : position.line();
    }

    private ShadowfarmException errorAt(int at, String causeAndRemedy) {
        return ShadowfarmException.badInput(file + ", line " + at + ": " + causeAndRemedy);
    }

    private Optional<Object> value(String key) {
        return Optional.ofNullable(table.get(List.of(key)));
    }
}
