package org.shadowfarm.scenes;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.joml.Vector3fc;
import org.shadowfarm.common.StopRequest;

/**
 * What a scene holds, and what would spoil its data. Its components are the keys of {@code inspect --json}.
 *
 * @param triangles as placed: a mesh counts once for each instance
 * @param extent the sides, in metres, of the box from {@code min} to {@code max} around the first frame
 * @param notices what was left out or assumed, and why there is no trajectory if there is none
 */
public record Inspection(
        String name,
        String sha256,
        long triangles,
        int meshes,
        int instances,
        List<Float> min,
        List<Float> max,
        List<Float> extent,
        double fps,
        List<Entry> trajectories,
        List<String> notices) {
    /** Longer trajectories are checked on evenly spaced frames, and so are very many. */
    private static final int FRAMES_PER_TRAJECTORY = 300;

    private static final int FRAMES_IN_ALL = 3000;

    /** One trajectory, and the warnings of {@link Hazards} on it. */
    public record Entry(String name, int firstFrame, int lastFrame, int framesChecked, List<String> warnings) {}

    public static Inspection of(Scene scene, Hazards hazards) {
        Geometry geometry = scene.geometry();
        List<Trajectory> trajectories = scene.trajectories();
        int frame = trajectories.isEmpty() ? 0 : trajectories.get(0).firstFrame();
        List<Instance> instances = geometry.poseAt(frame).instances();
        Bounds bounds = Bounds.of(geometry, frame);
        int budget = Math.min(FRAMES_PER_TRAJECTORY, Math.max(2, FRAMES_IN_ALL / Math.max(1, trajectories.size())));
        List<String> notices = new ArrayList<>(scene.notices());
        if (trajectories.isEmpty()) {
            notices.add(scene.whyNoTrajectory());
        }
        return new Inspection(
                scene.name(),
                scene.sha256(),
                instances.stream()
                        .mapToLong(each -> geometry.meshes().get(each.mesh()).triangleCount())
                        .sum(),
                geometry.meshes().size(),
                instances.size(),
                listOf(bounds.min()),
                listOf(bounds.max()),
                listOf(bounds.size()),
                scene.fps(),
                trajectories.stream().map(each -> check(each, hazards, budget)).toList(),
                notices);
    }

    private static Entry check(Trajectory trajectory, Hazards hazards, int budget) {
        long span = trajectory.lastFrame() - (long) trajectory.firstFrame();
        int count = (int) Math.min(budget, span + 1);
        List<Integer> frames = IntStream.range(0, count)
                .mapToObj(i -> trajectory.firstFrame() + (int) (i * span / Math.max(1, count - 1)))
                .toList();
        return new Entry(
                trajectory.name(),
                trajectory.firstFrame(),
                trajectory.lastFrame(),
                count,
                hazards.find(trajectory, frames, new StopRequest()));
    }

    private static List<Float> listOf(Vector3fc vector) {
        return List.of(vector.x(), vector.y(), vector.z());
    }
}
