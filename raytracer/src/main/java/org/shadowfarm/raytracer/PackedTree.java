package org.shadowfarm.raytracer;

import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.shadowfarm.gpuscene.Box;
import org.shadowfarm.scenes.bvh.Bvh;
import org.shadowfarm.vulkan.Buffer;
import org.shadowfarm.vulkan.Device;
import org.shadowfarm.vulkan.Resource;
import org.shadowfarm.vulkan.Struct;

/**
 * A {@link Bvh} on the device, at 16 bytes a node, so that a step of a walk is one load. A node's first three words hold
 * its least (low half) and greatest (high half) x, y and z, rounded outward on a grid across the root. The fourth is the
 * node to skip to, or for a leaf its item with the top bit set.
 */
final class PackedTree implements Resource {
    private static final int NODE_WORDS = 4;

    /** Boxes grow by this many cells, for the rounding of a walk's own arithmetic. */
    private static final double PADDING = 0.25;

    /** The root spans this many cells, and starts one cell in. */
    private static final int CELLS = 0xffff - 3;

    private final Buffer nodes;
    private final float[] gridOrigin = new float[3];
    private float cellsPerUnit = 1;
    private Bvh bvh = Bvh.ofBoxes(new float[0]);

    PackedTree(Device device, String name, int maxItems) {
        nodes = new Buffer(device, name, 2L * maxItems * NODE_WORDS * Integer.BYTES);
    }

    void set(Bvh tree) {
        bvh = tree;
        if (tree.nodeCount() == 0) {
            return;
        }
        float extent = Float.MIN_NORMAL * CELLS;
        for (int axis = 0; axis < 3; axis++) {
            // Cells finer than the floats around them would be of no use.
            float resolution = Math.ulp(Math.max(Math.abs(tree.min(0, axis)), Math.abs(tree.max(0, axis))));
            extent = Math.max(extent, Math.max(tree.max(0, axis) - tree.min(0, axis), 4 * resolution * CELLS));
        }
        cellsPerUnit = CELLS / extent;
        int[] words = new int[NODE_WORDS * tree.nodeCount()];
        for (int axis = 0; axis < 3; axis++) {
            gridOrigin[axis] = tree.min(0, axis) - 1 / cellsPerUnit;
        }
        for (int node = 0; node < tree.nodeCount(); node++) {
            for (int axis = 0; axis < 3; axis++) {
                int least = (int) Math.floor(cell(tree.min(node, axis), axis) - PADDING);
                int greatest = (int) Math.ceil(cell(tree.max(node, axis), axis) + PADDING);
                words[NODE_WORDS * node + axis] = least | greatest << 16;
            }
            words[NODE_WORDS * node + 3] = tree.isLeaf(node) ? tree.item(node) | Integer.MIN_VALUE : tree.skip(node);
        }
        nodes.write(words);
    }

    private double cell(float coordinate, int axis) {
        return ((double) coordinate - gridOrigin[axis]) * cellsPerUnit;
    }

    /** Visits the items whose boxes overlap a box, on the host. */
    void overlapping(Box box, IntConsumer visit) {
        bvh.walk(
                node -> IntStream.range(0, 3)
                        .allMatch(axis -> bvh.min(node, axis) <= box.max().get(axis)
                                && bvh.max(node, axis) >= box.min().get(axis)),
                visit);
    }

    /** As {@code Tree} in {@code frame.glsl}. */
    Struct writeTo(Struct struct) {
        return struct.addresses(nodes).floats(gridOrigin).floats(cellsPerUnit).ints(bvh.nodeCount(), 0);
    }

    @Override
    public void close() {
        nodes.close();
    }
}
