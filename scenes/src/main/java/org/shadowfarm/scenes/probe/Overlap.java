package org.shadowfarm.scenes.probe;

import java.util.function.IntPredicate;
import org.joml.Vector3dc;
import org.shadowfarm.scenes.bvh.Bvh;

/** Searches a hierarchy with a box. */
final class Overlap {
    private Overlap() {}

    /** Whether any item whose box overlaps this one passes the test. */
    static boolean any(Bvh bvh, Vector3dc min, Vector3dc max, IntPredicate test) {
        boolean[] found = {false};
        bvh.walk(node -> !found[0] && overlaps(bvh, node, min, max), item -> found[0] = test.test(item));
        return found[0];
    }

    private static boolean overlaps(Bvh bvh, int node, Vector3dc min, Vector3dc max) {
        for (int axis = 0; axis < 3; axis++) {
            if (bvh.max(node, axis) < min.get(axis) || bvh.min(node, axis) > max.get(axis)) {
                return false;
            }
        }
        return true;
    }
}
