package org.shadowfarm.analysis.bias;

/**
 * A frame in squares, 32 to its longer side. Neighbouring pixels err together and squares hardly do, so a frame's
 * evidence for a fault is weighed square by square.
 */
record Blocks(int width, int height) {
    private static final int SMALLEST_SIDE = 8;

    int count() {
        return of(width * height - 1) + 1;
    }

    /** The square that holds a pixel. */
    int of(int pixel) {
        int side = Math.max(SMALLEST_SIDE, Math.max(width, height) / 32);
        return pixel / width / side * ((width + side - 1) / side) + pixel % width / side;
    }
}
