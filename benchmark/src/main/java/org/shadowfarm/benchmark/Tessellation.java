package org.shadowfarm.benchmark;

import java.nio.FloatBuffer;
import java.util.Arrays;
import org.shadowfarm.scenes.Mesh;

/** The same surface in more triangles. */
final class Tessellation {
    /** Weights of the second and third corner, in sixths: a grid of thirds, and the middle of one edge. */
    private static final int[][] POINTS = {
        {0, 0}, {2, 0}, {4, 0}, {6, 0}, {0, 2}, {2, 2}, {4, 2}, {0, 4}, {2, 4}, {0, 6}, {1, 0}
    };

    private static final int[] TRIANGLES = {
        0, 10, 4, 10, 1, 4, 1, 2, 5, 2, 3, 6, 1, 5, 4, 2, 6, 5, 4, 5, 7, 5, 6, 8, 5, 8, 7, 7, 8, 9
    };

    private Tessellation() {}

    static Mesh tenfold(Mesh mesh) {
        int[] indices = new int[TRIANGLES.length * mesh.triangleCount()];
        Arrays.setAll(indices, at -> at / TRIANGLES.length * POINTS.length + TRIANGLES[at % TRIANGLES.length]);
        return mesh.remeshed(attribute -> atPoints(mesh, attribute), indices);
    }

    private static float[] atPoints(Mesh mesh, float[] attribute) {
        FloatBuffer values = FloatBuffer.allocate(3 * POINTS.length * mesh.triangleCount());
        for (int first = 0; first < mesh.indices().length; first += 3) {
            for (int[] point : POINTS) {
                for (int axis = 0; axis < 3; axis++) {
                    double a = attribute[3 * mesh.indices()[first] + axis];
                    double b = attribute[3 * mesh.indices()[first + 1] + axis];
                    double c = attribute[3 * mesh.indices()[first + 2] + axis];
                    values.put((float) (a + (point[0] * (b - a) + point[1] * (c - a)) / 6));
                }
            }
        }
        return values.array();
    }
}
