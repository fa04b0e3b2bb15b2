package org.shadowfarm.scenes.bvh;

import java.util.function.IntConsumer;
import java.util.function.IntPredicate;

/**
 * A binary hierarchy over boxes, split by the surface area heuristic, with one box in each leaf.
 *
 * <p>Nodes lie in depth-first order, so a walk needs no stack: go to {@code node + 1} to enter a node, and to
 * {@link #skip} to pass over it. A box is six floats: the least x, y, z, then the greatest.
 */
public final class Bvh {
    private final float[] bounds;
    /** For an inner node, the node after its subtree; for a leaf, the complement of its item. */
    private final int[] links;

    Bvh(float[] bounds, int[] links) {
        this.bounds = bounds;
        this.links = links;
    }

    /** Over any number of boxes; an item is a box's index. */
    public static Bvh ofBoxes(float[] boxes) {
        return new SahBuilder(boxes).build();
    }

    /** Over triangles; an item is a triangle's index. */
    public static Bvh ofTriangles(float[] positions, int[] indices) {
        float[] boxes = Boxes.empty(indices.length / 3);
        for (int corner = 0; corner < indices.length; corner++) {
            Boxes.addPoint(boxes, corner / 3, positions, indices[corner]);
        }
        return ofBoxes(boxes);
    }

    public int nodeCount() {
        return links.length;
    }

    public float min(int node, int axis) {
        return bounds[6 * node + axis];
    }

    public float max(int node, int axis) {
        return bounds[6 * node + 3 + axis];
    }

    public boolean isLeaf(int node) {
        return links[node] < 0;
    }

    public int item(int leaf) {
        return ~links[leaf];
    }

    /** The first node after this one's subtree; {@link #nodeCount()} at the end. */
    public int skip(int node) {
        return isLeaf(node) ? node + 1 : links[node];
    }

    /** Visits the item of each leaf that, like all nodes above it, passes {@code enter}. */
    public void walk(IntPredicate enter, IntConsumer visit) {
        int node = 0;
        while (node < links.length) {
            if (!enter.test(node)) {
                node = skip(node);
                continue;
            }
            if (isLeaf(node)) {
                visit.accept(item(node));
            }
            node++;
        }
    }
}
