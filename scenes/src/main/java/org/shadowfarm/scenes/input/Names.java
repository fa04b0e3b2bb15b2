package org.shadowfarm.scenes.input;

import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;

/** Hands out names that differ from each other, even on a file system that ignores case. */
public final class Names {
    private static final int MAX_FOLDER_BYTES = 160;

    private final Set<String> taken = new HashSet<>();

    /** The name itself the first time, and then with -2, -3 and so on. */
    public String unique(String wanted) {
        String name = wanted;
        for (int copy = 2; !taken.add(name.toLowerCase(Locale.ROOT)); copy++) {
            name = wanted + "-" + copy;
        }
        return name;
    }

    /** The text as the name of one visible folder: no separators, no control characters, no leading dot. */
    public static String forFolder(String text) {
        String name = text.strip().replaceAll("[/\\\\:*?\"<>|\\p{Cc}\\p{Cs}]|^\\.", "_");
        name = name.substring(
                0, name.offsetByCodePoints(0, Math.min(name.codePointCount(0, name.length()), MAX_FOLDER_BYTES)));
        while (name.getBytes(StandardCharsets.UTF_8).length > MAX_FOLDER_BYTES) {
            name = name.substring(0, name.offsetByCodePoints(name.length(), -1));
        }
        return name.isEmpty() ? "unnamed" : name;
    }
}
