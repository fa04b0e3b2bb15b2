package org.shadowfarm.scenes.bvh;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Builds a {@link Bvh} top-down, with binned splits (Wald 2007, "On fast Construction of SAH-based BVHs"). */
final class SahBuilder {
    private static final int MAX_BINS = 16;

    /** Beyond this depth splits are even, so that no input can exhaust the call stack. */
    private static final int MAX_SAH_DEPTH = 96;

    /** The items' boxes, kept in the order of {@link #items} so that each pass reads memory in sequence. */
    private final float[] boxes;

    private final int[] items;
    private final float[] bounds;
    private final int[] links;

    private final float[] binBoxes = new float[6 * MAX_BINS];
    private final int[] binCounts = new int[MAX_BINS];
    private final double[] costAbove = new double[MAX_BINS];
    private final float[] sweep = new float[6];

    /** Maps box centres along one axis to bins. */
    private record Bins(int axis, float start, float perUnit, int count) {}

    private record Split(Bins bins, int firstBinAbove, double cost) {}

    SahBuilder(float[] boxes) {
        this.boxes = boxes.clone();
        items = IntStream.range(0, boxes.length / 6).toArray();
        links = new int[Math.max(0, 2 * items.length - 1)];
        bounds = Boxes.empty(links.length);
    }

    Bvh build() {
        if (items.length > 0) {
            build(0, 0, items.length, 0);
        }
        return new Bvh(bounds, links);
    }

    private void build(int node, int first, int end, int depth) {
        if (end - first == 1) {
            links[node] = ~items[first];
            Boxes.addBox(bounds, node, boxes, first);
            return;
        }
        Split split = end - first > 2 && depth < MAX_SAH_DEPTH ? bestSplit(first, end) : null;
        int middle = split == null ? (first + end) >>> 1 : partition(first, end, split);
        int second = node + 2 * (middle - first);
        build(node + 1, first, middle, depth + 1);
        build(second, middle, end, depth + 1);
        links[node] = node + 2 * (end - first) - 1;
        Boxes.addBox(bounds, node, bounds, node + 1);
        Boxes.addBox(bounds, node, bounds, second);
    }

    /** Null where all centres coincide. */
    private @Nullable Split bestSplit(int first, int end) {
        Split best = null;
        for (int axis = 0; axis < 3; axis++) {
            float least = Float.POSITIVE_INFINITY;
            float greatest = Float.NEGATIVE_INFINITY;
            for (int i = first; i < end; i++) {
                least = Math.min(least, centre(i, axis));
                greatest = Math.max(greatest, centre(i, axis));
            }
            int count = Math.min(MAX_BINS, end - first);
            float perUnit = count / (greatest - least);
            if (perUnit > 0 && Float.isFinite(perUnit)) {
                Split split = bestSplit(first, end, new Bins(axis, least, perUnit, count));
                best = best == null || split.cost < best.cost ? split : best;
            }
        }
        return best;
    }

    /** The first and the last bin are never empty, so every split has items on both sides. */
    private Split bestSplit(int first, int end, Bins bins) {
        for (int bin = 0; bin < bins.count; bin++) {
            Boxes.clear(binBoxes, bin);
            binCounts[bin] = 0;
        }
        for (int i = first; i < end; i++) {
            int bin = binOf(i, bins);
            Boxes.addBox(binBoxes, bin, boxes, i);
            binCounts[bin]++;
        }
        Boxes.clear(sweep, 0);
        int above = 0;
        for (int bin = bins.count - 1; bin > 0; bin--) {
            Boxes.addBox(sweep, 0, binBoxes, bin);
            above += binCounts[bin];
            costAbove[bin] = above * Boxes.halfArea(sweep, 0);
        }
        Boxes.clear(sweep, 0);
        int below = 0;
        int bestBin = 1;
        double bestCost = Double.POSITIVE_INFINITY;
        for (int bin = 1; bin < bins.count; bin++) {
            Boxes.addBox(sweep, 0, binBoxes, bin - 1);
            below += binCounts[bin - 1];
            double cost = below * Boxes.halfArea(sweep, 0) + costAbove[bin];
            if (cost < bestCost) {
                bestCost = cost;
                bestBin = bin;
            }
        }
        return new Split(bins, bestBin, bestCost);
    }

    private int partition(int first, int end, Split split) {
        int middle = first;
        for (int i = first; i < end; i++) {
            if (binOf(i, split.bins) < split.firstBinAbove) {
                swap(i, middle++);
            }
        }
        return middle;
    }

    private void swap(int a, int b) {
        int item = items[a];
        items[a] = items[b];
        items[b] = item;
        for (int i = 0; i < 6; i++) {
            float value = boxes[6 * a + i];
            boxes[6 * a + i] = boxes[6 * b + i];
            boxes[6 * b + i] = value;
        }
    }

    private int binOf(int i, Bins bins) {
        return Math.min(bins.count - 1, (int) ((centre(i, bins.axis) - bins.start) * bins.perUnit));
    }

    private float centre(int i, int axis) {
        return 0.5f * boxes[6 * i + axis] + 0.5f * boxes[6 * i + 3 + axis];
    }
}
