package org.shadowfarm.scenes;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.stream.Collectors;

/** Some of the frames that were checked, in words. Frames that were checked one after the other make a run. */
final class FlaggedFrames {
    private static final int RUNS_SHOWN = 6;

    private record Run(int first, int last, int count) {
        String words() {
            return count == 1 ? Integer.toString(first) : first + "-" + last;
        }
    }

    private final SortedSet<Integer> checked;
    private final List<Run> runs = new ArrayList<>();

    FlaggedFrames(SortedSet<Integer> checked) {
        this.checked = checked;
    }

    /** Takes frames in rising order. */
    void addIf(boolean condition, int frame) {
        if (!condition) {
            return;
        }
        int latest = runs.size() - 1;
        if (latest >= 0 && runs.get(latest).last == checked.headSet(frame).last()) {
            runs.set(latest, new Run(runs.get(latest).first, frame, runs.get(latest).count + 1));
        } else {
            runs.add(new Run(frame, frame, 1));
        }
    }

    /** Such as "frames 1-12, 40"; empty if there is none. */
    Optional<String> words() {
        if (runs.isEmpty()) {
            return Optional.empty();
        }
        String noun = runs.size() == 1 && runs.get(0).count == 1 ? "frame " : "frames ";
        String shown = runs.stream().limit(RUNS_SHOWN).map(Run::words).collect(Collectors.joining(", "));
        int others = runs.stream().skip(RUNS_SHOWN).mapToInt(Run::count).sum();
        return Optional.of(noun + shown + (others > 0 ? " and " + others + " more" : ""));
    }
}
