package org.shadowfarm.gpuscene;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.joml.Vector3f;
import org.shadowfarm.scenes.Mesh;

/**
 * Orders points by recursive median splits along the longest axis. Neighbours in space become neighbours in memory, and
 * a driver that builds its hierarchy by halving the list of primitives, as Mesa's software device does, gets a good one.
 */
public final class MedianOrder {
    private final float[] points;
    private final int[] order;

    private MedianOrder(float[] points) {
        this.points = points;
        order = IntStream.range(0, points.length / 3).toArray();
    }

    /** The indices of points, given as x, y, z each, in their new order. */
    public static int[] of(float[] points) {
        MedianOrder sorter = new MedianOrder(points);
        sorter.split(0, sorter.order.length);
        return sorter.order;
    }

    /** The mesh with its triangles in this order. */
    static Mesh sorted(Mesh mesh) {
        int[] indices = mesh.indices();
        float[] centres = new float[indices.length];
        for (int corner = 0; corner < indices.length; corner++) {
            for (int axis = 0; axis < 3; axis++) {
                centres[corner / 3 * 3 + axis] += mesh.positions()[3 * indices[corner] + axis] / 3;
            }
        }
        int[] order = of(centres);
        int[] sorted = new int[indices.length];
        Arrays.setAll(sorted, corner -> indices[3 * order[corner / 3] + corner % 3]);
        return mesh.remeshed(UnaryOperator.identity(), sorted);
    }

    private void split(int first, int end) {
        if (end - first > 2) {
            int middle = (first + end) >>> 1;
            int axis = longestAxis(first, end);
            Selection.partition(order, first, end, middle, point -> points[3 * point + axis]);
            split(first, middle);
            split(middle, end);
        }
    }

    private int longestAxis(int first, int end) {
        Vector3f least = new Vector3f(Float.POSITIVE_INFINITY);
        Vector3f greatest = new Vector3f(Float.NEGATIVE_INFINITY);
        Vector3f point = new Vector3f();
        for (int i = first; i < end; i++) {
            point.set(points[3 * order[i]], points[3 * order[i] + 1], points[3 * order[i] + 2]);
            least.min(point);
            greatest.max(point);
        }
        return greatest.sub(least).maxComponent();
    }
}
