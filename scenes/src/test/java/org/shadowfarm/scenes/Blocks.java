package org.shadowfarm.scenes;

import static org.shadowfarm.scenes.Fixtures.corners;

import java.util.ArrayList;
import java.util.List;
import org.joml.Matrix4f;
import org.joml.Vector3f;

/** Scenes of boxes. */
final class Blocks {
    /** From -1 to 1, wound outward. */
    static final Mesh CUBE = new Mesh(
            "cube",
            new float[] {-1, -1, -1, 1, -1, -1, -1, 1, -1, 1, 1, -1, -1, -1, 1, 1, -1, 1, -1, 1, 1, 1, 1, 1},
            null,
            new int[] {
                0, 2, 3, 0, 3, 1, 4, 5, 7, 4, 7, 6, 0, 1, 5, 0, 5, 4, 2, 6, 7, 2, 7, 3, 0, 4, 6, 0, 6, 2, 1, 3, 7, 1, 7,
                5
            },
            null);

    private final List<Instance> instances = new ArrayList<>();

    /** Takes the centre and the half sides. */
    Blocks add(double x, double y, double z, double width, double height, double depth) {
        instances.add(new Instance(
                0,
                new Matrix4f().translation((float) x, (float) y, (float) z).scale((float) width, (float) height, (float)
                        depth)));
        return this;
    }

    Geometry geometry() {
        return Geometry.still(List.of(CUBE), instances);
    }

    String obj() {
        StringBuilder text = new StringBuilder();
        List<Vector3f> corners = corners(Scene.of("blocks", geometry(), List.of()), 1);
        for (int i = 0; i < corners.size(); i++) {
            text.append("v %s %s %s\n".formatted(corners.get(i).x, corners.get(i).y, corners.get(i).z));
            text.append(i % 3 == 2 ? "f -3 -2 -1\n" : "");
        }
        return text.toString();
    }
}
