package org.shadowfarm.jobs;

import java.util.List;

/**
 * One worker's share of a plan: frames of one trajectory.
 *
 * @param number from 0, in the order of scenes, trajectories and frames, however much is done
 * @param frames ascending
 */
public record Task(int number, PlannedScene scene, String trajectory, List<Integer> frames) {
    public Task {
        frames = List.copyOf(frames);
    }

    /** Where its shards go, relative to the output folder: {@code <scene>/<trajectory>}. */
    public String folder() {
        return scene.name() + "/" + trajectory;
    }
}
