package org.shadowfarm.scenes.bare;

import earcut4j.Earcut;
import java.util.List;
import java.util.stream.IntStream;
import org.joml.Vector3d;

/** Cuts polygons into triangles. A fan would cover the notch of a concave one, which would then cast a shadow. */
final class Polygons {
    private static final int[] TRIANGLE = {0, 1, 2};

    private Polygons() {}

    /** Three places in {@code vertices} per triangle, wound as the polygon is. The caller does not change them. */
    static int[] triangulate(int[] vertices, FloatList positions) {
        if (vertices.length == 3) {
            return TRIANGLE;
        }
        double[] flat = flatten(vertices, positions);
        if (IntStream.range(2, vertices.length).allMatch(i -> turn(flat, 0, i - 1, i) >= 0)) {
            int[] fan = new int[3 * (vertices.length - 2)];
            for (int i = 0; i < vertices.length - 2; i++) {
                fan[3 * i + 1] = i + 1;
                fan[3 * i + 2] = i + 2;
            }
            return fan;
        }
        List<Integer> ears = Earcut.earcut(flat);
        int[] triangles = new int[ears.size()];
        for (int i = 0; i < triangles.length; i += 3) {
            boolean wound = turn(flat, ears.get(i), ears.get(i + 1), ears.get(i + 2)) >= 0;
            triangles[i] = ears.get(i);
            triangles[i + 1] = ears.get(wound ? i + 1 : i + 2);
            triangles[i + 2] = ears.get(wound ? i + 2 : i + 1);
        }
        return triangles;
    }

    /** Two coordinates per corner, as seen along the axis nearest to the polygon's normal, running anticlockwise. */
    private static double[] flatten(int[] vertices, FloatList positions) {
        Vector3d origin = point(vertices[0], positions);
        Vector3d normal = new Vector3d();
        for (int i = 2; i < vertices.length; i++) {
            normal.add(point(vertices[i - 1], positions)
                    .sub(origin)
                    .cross(point(vertices[i], positions).sub(origin)));
        }
        int axis = normal.maxComponent();
        double mirror = normal.get(axis) < 0 ? -1 : 1;
        double[] flat = new double[2 * vertices.length];
        for (int i = 0; i < vertices.length; i++) {
            flat[2 * i] = mirror * positions.get(3 * vertices[i] + (axis + 1) % 3);
            flat[2 * i + 1] = positions.get(3 * vertices[i] + (axis + 2) % 3);
        }
        return flat;
    }

    private static Vector3d point(int vertex, FloatList positions) {
        return new Vector3d(positions.get(3 * vertex), positions.get(3 * vertex + 1), positions.get(3 * vertex + 2));
    }

    /** Positive for an anticlockwise triangle. */
    private static double turn(double[] flat, int a, int b, int c) {
        return (flat[2 * b] - flat[2 * a]) * (flat[2 * c + 1] - flat[2 * a + 1])
                - (flat[2 * c] - flat[2 * a]) * (flat[2 * b + 1] - flat[2 * a + 1]);
    }
}
