package org.shadowfarm.scenes.views;

import java.util.List;
import java.util.stream.IntStream;
import org.joml.Vector3f;
import org.shadowfarm.scenes.Bounds;
import org.shadowfarm.scenes.Geometry;
import org.shadowfarm.scenes.Instance;
import org.shadowfarm.scenes.Mesh;

/** Finds where a model's detail is. A backdrop or a wide ground can make its whole box mostly empty. */
final class Core {
    private static final int SAMPLES = 2000;

    /** The share of the triangles that may lie beyond each side. */
    private static final double OUTLIERS = 0.05;

    private Core() {}

    /** The box around most of the triangles' corners. */
    static Bounds of(Geometry geometry, int frame) {
        List<Instance> instances = geometry.poseAt(frame).instances();
        long total = instances.stream()
                .mapToLong(instance -> geometry.meshes().get(instance.mesh()).indices().length)
                .sum();
        Vector3f[] points = new Vector3f[SAMPLES];
        int taken = 0;
        long before = 0;
        for (Instance instance : instances) {
            Mesh mesh = geometry.meshes().get(instance.mesh());
            for (; taken < SAMPLES && taken * total / SAMPLES < before + mesh.indices().length; taken++) {
                int at = 3 * mesh.indices()[(int) (taken * total / SAMPLES - before)];
                float[] xyz = mesh.positions();
                points[taken] = instance.toWorld().transformPosition(xyz[at], xyz[at + 1], xyz[at + 2], new Vector3f());
            }
            before += mesh.indices().length;
        }
        Vector3f min = new Vector3f();
        Vector3f max = new Vector3f();
        int skipped = (int) (OUTLIERS * SAMPLES);
        IntStream.range(0, 3).forEach(axis -> {
            double[] sorted = IntStream.range(0, SAMPLES)
                    .mapToDouble(i -> points[i].get(axis))
                    .sorted()
                    .toArray();
            min.setComponent(axis, (float) sorted[skipped]);
            max.setComponent(axis, (float) sorted[SAMPLES - 1 - skipped]);
        });
        return new Bounds(min, max);
    }
}
