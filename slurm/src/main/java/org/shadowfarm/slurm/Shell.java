package org.shadowfarm.slurm;

import java.util.List;
import java.util.stream.Collectors;

/** Writes any text so that bash reads it as that text, on one line. */
final class Shell {
    private Shell() {}

    static String word(Object value) {
        String text = value.toString();
        if (text.matches("[\\w%+,./:=@-]+")) {
            return text;
        }
        if (text.chars().noneMatch(Shell::isControl)) {
            return "'" + text.replace("'", "'\\''") + "'";
        }
        // Within plain quotes a line break would begin a line, and sbatch looks at how lines begin.
        return text.codePoints()
                .mapToObj(c -> isControl(c) || c == '\'' || c == '\\' ? "\\%03o".formatted(c) : Character.toString(c))
                .collect(Collectors.joining("", "$'", "'"));
    }

    static String line(List<?> words) {
        return words.stream().map(Shell::word).collect(Collectors.joining(" "));
    }

    private static boolean isControl(int character) {
        return character < ' ' || character == 0x7f;
    }
}
