package org.shadowfarm.scenes.input;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Collects what was left out or assumed. A thousand meshes with the same fault make one sentence. */
public final class Notices {
    private static final int NAMES_SHOWN = 8;

    private final Map<String, Set<String>> subjects = new LinkedHashMap<>();

    public void add(String sentence) {
        subjects.computeIfAbsent(sentence, unused -> new LinkedHashSet<>());
    }

    /** Adds a name to the list that follows {@code lead} and a colon. */
    public void add(String lead, String name) {
        subjects.computeIfAbsent(lead, unused -> new LinkedHashSet<>()).add(name);
    }

    public List<String> sentences() {
        return subjects.entrySet().stream()
                .map(entry -> entry.getValue().isEmpty()
                        ? entry.getKey()
                        : entry.getKey() + ": " + quote(entry.getValue()) + ".")
                .toList();
    }

    /** The first few names, each in quotes. */
    public static String quote(Collection<String> names) {
        String shown =
                names.stream().limit(NAMES_SHOWN).map(name -> "'" + name + "'").collect(Collectors.joining(", "));
        return names.size() > NAMES_SHOWN ? shown + " and " + (names.size() - NAMES_SHOWN) + " more" : shown;
    }
}
