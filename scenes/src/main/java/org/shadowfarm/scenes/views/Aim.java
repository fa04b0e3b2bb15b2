package org.shadowfarm.scenes.views;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.joml.Matrix3f;
import org.joml.Matrix4f;
import org.joml.Vector3f;
import org.joml.Vector3fc;
import org.shadowfarm.scenes.probe.Hit;

/**
 * A narrow square frustum around some points.
 *
 * @param halfAngle from its axis to its sides, in radians; a right angle or more if a point is behind it
 */
record Aim(Matrix4f toWorld, double halfAngle) {
    private static final int STEPS = 24;

    /** Finds the axis as Badoiu and Clarkson 2003 find a smallest ball: by ever smaller steps toward the farthest point. */
    static Aim at(List<Hit> seen, Vector3fc from) {
        List<Vector3f> directions = seen.stream()
                .map(hit -> hit.point().sub(from, new Vector3f()).normalize())
                .toList();
        Vector3f axis = new Vector3f(directions.get(0));
        for (int step = 1; step <= STEPS; step++) {
            axis.lerp(Collections.min(directions, Comparator.comparingDouble(axis::dot)), 1f / (step + 1));
        }
        Matrix4f toWorld = looking(from, axis);
        Matrix4f toLocal = toWorld.invertAffine(new Matrix4f());
        double widest = directions.stream()
                .map(toLocal::transformDirection)
                .mapToDouble(local -> StrictMath.atan2(Math.max(Math.abs(local.x), Math.abs(local.y)), -local.z))
                .max()
                .orElseThrow();
        return new Aim(toWorld, widest);
    }

    /** The rigid transform whose -Z points forward, with its X level. */
    static Matrix4f looking(Vector3fc position, Vector3fc forward) {
        Vector3f back = forward.negate(new Vector3f()).normalize();
        Vector3f right = Place.UP.cross(back, new Vector3f());
        right = right.lengthSquared() > 1e-12 ? right.normalize() : new Vector3f(1, 0, 0);
        return new Matrix4f(new Matrix3f(right, back.cross(right, new Vector3f()), back))
                .setTranslation(position)
                .determineProperties();
    }
}
