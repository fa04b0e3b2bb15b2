package org.shadowfarm.scenes.bvh;

/** Operations on arrays of boxes, six floats each. */
final class Boxes {
    private Boxes() {}

    static float[] empty(int count) {
        float[] boxes = new float[6 * count];
        for (int box = 0; box < count; box++) {
            clear(boxes, box);
        }
        return boxes;
    }

    static void clear(float[] boxes, int box) {
        for (int axis = 0; axis < 3; axis++) {
            boxes[6 * box + axis] = Float.POSITIVE_INFINITY;
            boxes[6 * box + 3 + axis] = Float.NEGATIVE_INFINITY;
        }
    }

    static void addPoint(float[] boxes, int box, float[] points, int point) {
        grow(boxes, 6 * box, points, 3 * point, 3 * point);
    }

    static void addBox(float[] boxes, int box, float[] others, int other) {
        grow(boxes, 6 * box, others, 6 * other, 6 * other + 3);
    }

    private static void grow(float[] boxes, int at, float[] values, int least, int greatest) {
        for (int axis = 0; axis < 3; axis++) {
            boxes[at + axis] = Math.min(boxes[at + axis], values[least + axis]);
            boxes[at + 3 + axis] = Math.max(boxes[at + 3 + axis], values[greatest + axis]);
        }
    }

    /** Half the surface area of a box that is not empty. */
    static double halfArea(float[] boxes, int box) {
        double x = (double) boxes[6 * box + 3] - boxes[6 * box];
        double y = (double) boxes[6 * box + 4] - boxes[6 * box + 1];
        double z = (double) boxes[6 * box + 5] - boxes[6 * box + 2];
        return x * y + y * z + z * x;
    }
}
