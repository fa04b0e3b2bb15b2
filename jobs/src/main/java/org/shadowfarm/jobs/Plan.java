package org.shadowfarm.jobs;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.shadowfarm.common.ShadowfarmException;

/**
 * All that a job asks for. It no longer depends on the job file, and it holds each scene's checksum, so a task that works
 * from a saved plan does what was planned or nothing.
 *
 * @param out absolute
 */
public record Plan(Path out, List<PlannedScene> scenes, int framesPerTask) {
    public Plan {
        scenes = List.copyOf(scenes);
    }

    /** One for each scene and trajectory, or several where that has more than {@link #framesPerTask} frames. */
    public List<Task> tasks() {
        List<Task> tasks = new ArrayList<>();
        for (PlannedScene scene : scenes) {
            scene.frames().forEach((trajectory, frames) -> {
                for (int first = 0; first < frames.size(); ) {
                    int count = Math.min(framesPerTask, frames.size() - first);
                    tasks.add(new Task(tasks.size(), scene, trajectory, frames.subList(first, first + count)));
                    first += count;
                }
            });
        }
        return tasks;
    }

    /** The task of this number, or the error that says which there are. */
    public Task task(int number) {
        List<Task> tasks = tasks();
        if (number < 0 || number >= tasks.size()) {
            throw ShadowfarmException.badInput("There is no task " + number + ": the job has tasks 0 to "
                    + (tasks.size() - 1) + ". 'shadowfarm plan' lists them.");
        }
        return tasks.get(number);
    }

    /** Whether both ask for the same data, however they divide the work. */
    public boolean sameDataAs(Plan other) {
        return contents().equals(other.contents());
    }

    private List<List<Object>> contents() {
        return scenes.stream()
                .map(scene -> List.of(scene.name(), scene.recipe(), scene.frames()))
                .toList();
    }
}
