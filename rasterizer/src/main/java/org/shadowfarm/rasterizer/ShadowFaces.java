package org.shadowfarm.rasterizer;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Matrix4f;
import org.joml.Matrix4fc;
import org.shadowfarm.gpuscene.Projector;
import org.shadowfarm.scenes.Camera;
import org.shadowfarm.scenes.Emitter;
import org.shadowfarm.scenes.Lens;

/** The frusta of an emitter's shadow map: one around a spot's cone, or the six of a cube. */
final class ShadowFaces {
    private static final float RIGHT_ANGLE = (float) (Math.PI / 2);

    private ShadowFaces() {}

    static List<Projector> of(Emitter emitter, int size, float near) {
        if (emitter instanceof Emitter.Spot spot && spot.fitsFrustum()) {
            return List.of(face(emitter.toWorld(), 2 * spot.outerConeAngle(), size, near));
        }
        Stream<Matrix4f> sides =
                IntStream.range(0, 4).mapToObj(side -> emitter.toWorld().rotateY(side * RIGHT_ANGLE, new Matrix4f()));
        Stream<Matrix4f> caps =
                IntStream.of(1, -1).mapToObj(up -> emitter.toWorld().rotateX(up * RIGHT_ANGLE, new Matrix4f()));
        return Stream.concat(sides, caps)
                .map(toWorld -> face(toWorld, RIGHT_ANGLE, size, near))
                .toList();
    }

    /** In metres, at a distance from the emitter along a face's axis. */
    static float texelWidthAt(Emitter emitter, int size, float distance) {
        return of(emitter, size, 1).get(0).pixelWidthAt(distance);
    }

    private static Projector face(Matrix4fc toWorld, float angle, int size, float near) {
        return new Projector(
                new Camera(toWorld, new Lens.Perspective(angle, near, Float.POSITIVE_INFINITY, 0, 0)), size, size);
    }
}
