package org.shadowfarm.jobs;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.shadowfarm.generator.FrameRun;
import org.shadowfarm.jobs.CheckedShard.Sound;
import org.shadowfarm.jobs.Verdict.Duplicate;
import org.shadowfarm.jobs.Verdict.Gap;
import org.shadowfarm.schema.Metadata;

/** Which frames some sound shards hold, beside those that are wanted. */
final class Coverage {
    private final Map<Path, List<Integer>> wanted;
    private final Map<Path, BitSet> held = new TreeMap<>();
    private final Map<List<Object>, Map<Integer, Path>> holders = new HashMap<>();
    private final List<Duplicate> duplicates = new ArrayList<>();
    private final SortedSet<String> makers = new TreeSet<>();

    /** The wanted frames are by trajectory folder; there are none without a plan. */
    Coverage(List<Sound> shards, Map<Path, List<Integer>> wanted) {
        this.wanted = new TreeMap<>(wanted);
        shards.forEach(this::add);
    }

    private void add(Sound shard) {
        Metadata metadata = shard.header().metadata();
        Map<Integer, Path> holder = holders.computeIfAbsent(
                List.of(
                        shard.folder(),
                        metadata.sceneSha256(),
                        metadata.trajectory(),
                        shard.header().format()),
                key -> new HashMap<>());
        Map<Path, List<Integer>> shared = new TreeMap<>();
        for (int frame : shard.header().frames()) {
            held.computeIfAbsent(shard.folder(), folder -> new BitSet()).set(frame);
            Path other = holder.putIfAbsent(frame, shard.path());
            if (other != null) {
                shared.computeIfAbsent(other, path -> new ArrayList<>()).add(frame);
            }
        }
        shared.forEach((other, frames) ->
                duplicates.add(new Duplicate(shard.path().toString(), other.toString(), FrameRun.describe(frames))));
        makers.add(metadata.device() + " (" + metadata.tracer() + ")");
    }

    long frames() {
        return holders.values().stream().mapToLong(Map::size).sum();
    }

    List<Duplicate> duplicates() {
        return List.copyOf(duplicates);
    }

    List<Gap> gaps() {
        List<Gap> gaps = new ArrayList<>();
        wanted.forEach((folder, frames) -> {
            BitSet there = held.getOrDefault(folder, new BitSet());
            List<Integer> missing =
                    frames.stream().filter(frame -> !there.get(frame)).toList();
            if (!missing.isEmpty()) {
                gaps.add(new Gap(folder.toString(), FrameRun.describe(missing)));
            }
        });
        return gaps;
    }

    List<String> notes() {
        List<String> notes = new ArrayList<>();
        held.forEach((folder, there) -> {
            Set<Integer> planned = Set.copyOf(wanted.getOrDefault(folder, List.of()));
            List<Integer> others = there.stream()
                    .boxed()
                    .filter(frame -> !planned.contains(frame))
                    .toList();
            if (!others.isEmpty()) {
                notes.add(folder + " holds frames " + FrameRun.describe(others)
                        + (wanted.isEmpty() ? "." : ", which the plan does not ask for."));
            }
        });
        if (makers.size() > 1) {
            notes.add("Several devices or tracers made these shards, and their rounding may differ: "
                    + String.join(", ", makers) + ".");
        }
        return notes;
    }
}
