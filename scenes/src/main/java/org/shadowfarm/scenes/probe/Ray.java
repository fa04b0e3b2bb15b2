package org.shadowfarm.scenes.probe;

import java.util.function.IntConsumer;
import org.joml.Matrix4dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.shadowfarm.scenes.bvh.Bvh;

/** The points origin + t x direction, for t between start and end. A hit shortens it. */
final class Ray {
    /** Keeps rounding from letting a ray slip past a flat box. */
    private static final double SLACK = 1 + 1e-9;

    final Vector3dc origin;
    final Vector3dc direction;
    final double start;
    double end;

    private final double[] from;
    private final double[] inverse;

    Ray(Vector3dc origin, Vector3dc direction, double start, double end) {
        this.origin = origin;
        this.direction = direction;
        this.start = start;
        this.end = end;
        from = new double[] {origin.x(), origin.y(), origin.z()};
        inverse = new double[] {inverse(direction.x()), inverse(direction.y()), inverse(direction.z())};
    }

    /** The same ray in another space. Its direction keeps the scale, so that t means the same in both. */
    Ray transformed(Matrix4dc matrix) {
        return new Ray(
                matrix.transformPosition(origin, new Vector3d()),
                matrix.transformDirection(direction, new Vector3d()),
                start,
                end);
    }

    /** Visits the items whose boxes the ray enters, near ones first. */
    void walk(Bvh bvh, IntConsumer visit) {
        if (bvh.nodeCount() > 0) {
            descend(bvh, 0, entry(bvh, 0), visit);
        }
    }

    private void descend(Bvh bvh, int node, double entry, IntConsumer visit) {
        if (entry >= end) {
            return;
        }
        if (bvh.isLeaf(node)) {
            visit.accept(bvh.item(node));
            return;
        }
        int first = node + 1;
        int second = bvh.skip(first);
        double firstEntry = entry(bvh, first);
        double secondEntry = entry(bvh, second);
        boolean inOrder = firstEntry <= secondEntry;
        descend(bvh, inOrder ? first : second, Math.min(firstEntry, secondEntry), visit);
        descend(bvh, inOrder ? second : first, Math.max(firstEntry, secondEntry), visit);
    }

    /** Infinite for a miss. */
    private double entry(Bvh bvh, int node) {
        double enter = start;
        double leave = end;
        for (int axis = 0; axis < 3; axis++) {
            double low = (bvh.min(node, axis) - from[axis]) * inverse[axis];
            double high = (bvh.max(node, axis) - from[axis]) * inverse[axis];
            enter = Math.max(enter, Math.min(low, high));
            leave = Math.min(leave, Math.max(low, high));
        }
        return enter <= leave * SLACK ? enter : Double.POSITIVE_INFINITY;
    }

    /** Finite, so that a ray in a box's very plane makes no NaN. */
    private static double inverse(double component) {
        return component == 0 ? 1e200 : 1 / component;
    }
}
