package org.shadowfarm.generator;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Evenly spaced frames. A shard holds one such run and is named after it, so a listing tells what is done. */
public record FrameRun(int first, int last, int step) {
    private static final Pattern NAME = Pattern.compile("(\\d{6})-(\\d{6})(?:x([1-9]\\d{0,5}))?\\.[0-9a-f]{8}\\.h5");

    /** The longest run, of at most {@code limit} frames, at the start of an ascending list. */
    static FrameRun leading(List<Integer> frames, int limit) {
        int most = Math.min(limit, frames.size());
        int step = most > 1 ? frames.get(1) - frames.get(0) : 1;
        int count = 1;
        while (count < most && frames.get(count) - frames.get(count - 1) == step) {
            count++;
        }
        return new FrameRun(frames.get(0), frames.get(count - 1), step);
    }

    /** Cuts an ascending list into runs of at most {@code limit} frames. */
    public static List<FrameRun> split(List<Integer> frames, int limit) {
        List<FrameRun> runs = new ArrayList<>();
        for (int first = 0; first < frames.size(); ) {
            FrameRun run = leading(frames.subList(first, frames.size()), limit);
            runs.add(run);
            first += run.size();
        }
        return runs;
    }

    /** An ascending list as {@code --frames} takes it, such as {@code 1:95:2,100}. */
    public static String describe(List<Integer> frames) {
        return split(frames, frames.size()).stream().map(FrameRun::toString).collect(Collectors.joining(","));
    }

    /** The frames that a shard of this name holds, if the name is one that {@link #fileName} gives. */
    static Optional<FrameRun> named(String fileName) {
        Matcher name = NAME.matcher(fileName);
        if (!name.matches()) {
            return Optional.empty();
        }
        int step = name.group(3) == null ? 1 : Integer.parseInt(name.group(3));
        return Optional.of(new FrameRun(Integer.parseInt(name.group(1)), Integer.parseInt(name.group(2)), step))
                .filter(run -> run.first <= run.last);
    }

    /** As in {@code 000001-000007x2.5f3a09c1.h5}. */
    String fileName(Recipe recipe) {
        return String.format(Locale.ROOT, "%06d-%06d%s.%s.h5", first, last, step > 1 ? "x" + step : "", recipe.tag());
    }

    int size() {
        return (last - first) / step + 1;
    }

    List<Integer> frames() {
        return IntStream.iterate(first, frame -> frame <= last, frame -> frame + step)
                .boxed()
                .toList();
    }

    @Override
    public String toString() {
        if (size() <= 2 && step > 1) {
            return first + "," + last;
        }
        return first + (last > first ? ":" + last : "") + (step > 1 ? ":" + step : "");
    }
}
