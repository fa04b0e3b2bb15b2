package org.shadowfarm.jobs;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.shadowfarm.generator.SceneFolder;

/** What is on disk of some tasks, at one moment. It lists each folder once, and goes by the shards' names. */
public final class Inventory {
    private final Map<String, Holding> byFolder = new HashMap<>();
    private final List<SceneFolder.Stored> shards = new ArrayList<>();

    private record Holding(BitSet held, BitSet heldTwice) {}

    /** Refuses a folder that holds shards of other settings or of another scene. */
    public Inventory(Path out, List<Task> tasks) {
        Map<String, SceneFolder> scenes = new HashMap<>();
        for (Task task : tasks) {
            SceneFolder scene = scenes.computeIfAbsent(
                    task.scene().name(), name -> checked(task.scene().folderIn(out)));
            byFolder.computeIfAbsent(task.folder(), folder -> count(scene.shards(task.trajectory())));
        }
    }

    private static SceneFolder checked(SceneFolder folder) {
        folder.requireSameRecipe();
        return folder;
    }

    private Holding count(List<SceneFolder.Stored> listing) {
        Holding holding = new Holding(new BitSet(), new BitSet());
        listing.forEach(shard -> shard.frames().forEach(frame -> {
            holding.heldTwice.set(frame, holding.held.get(frame));
            holding.held.set(frame);
        }));
        shards.addAll(listing);
        return holding;
    }

    /** The task's frames that no shard holds. */
    public List<Integer> missing(Task task) {
        Holding holding = holdingOf(task);
        return task.frames().stream().filter(frame -> !holding.held.get(frame)).toList();
    }

    /** The task's frames that still need a worker: those missing, and those that a killed one left in two shards. */
    public List<Integer> unsettled(Task task) {
        Holding holding = holdingOf(task);
        return task.frames().stream()
                .filter(frame -> !holding.held.get(frame) || holding.heldTwice.get(frame))
                .toList();
    }

    /** The number of frames that these tasks lack. */
    public long framesMissing(List<Task> tasks) {
        return tasks.stream().mapToLong(task -> missing(task).size()).sum();
    }

    /** All shards in the tasks' folders. */
    public List<SceneFolder.Stored> shards() {
        return List.copyOf(shards);
    }

    private Holding holdingOf(Task task) {
        return Objects.requireNonNull(byFolder.get(task.folder()), "not a task of this inventory");
    }
}
