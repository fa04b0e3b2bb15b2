package org.shadowfarm.analysis.evaluation;

import java.util.List;
import java.util.stream.IntStream;
import org.joml.Vector3f;
import org.shadowfarm.analysis.frames.FrameRef;
import org.shadowfarm.analysis.frames.Plane;
import org.shadowfarm.analysis.frames.Surface;
import org.shadowfarm.schema.Field;

/** View 0's normals in world space, where two frames' can be compared: the extra's, or else the depth image's. */
final class WorldNormals {
    private final float[] components;

    WorldNormals(FrameRef frame, Surface surface) {
        List<Plane> stored = IntStream.range(0, frame.sequence().has(Field.NORMALS) ? 3 : 0)
                .mapToObj(axis -> frame.plane(Field.NORMALS, 0, axis))
                .toList();
        components = new float[3 * surface.pixels()];
        for (int pixel = 0; pixel < surface.pixels(); pixel++) {
            Vector3f normal = stored.isEmpty()
                    ? surface.flatNormal(pixel)
                    : new Vector3f(
                            stored.get(0).at(pixel),
                            stored.get(1).at(pixel),
                            stored.get(2).at(pixel));
            surface.cameraToWorld().transformDirection(normal);
            for (int axis = 0; axis < 3; axis++) {
                components[3 * pixel + axis] = normal.get(axis);
            }
        }
    }

    /** The cosine between one of these normals and one of another frame's; NaN where either is unknown. */
    float cosine(int pixel, WorldNormals other, int otherPixel) {
        float sum = 0;
        for (int axis = 0; axis < 3; axis++) {
            sum += components[3 * pixel + axis] * other.components[3 * otherPixel + axis];
        }
        return sum;
    }
}
