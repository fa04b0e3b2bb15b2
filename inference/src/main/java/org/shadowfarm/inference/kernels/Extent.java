package org.shadowfarm.inference.kernels;

/** A width and a height. */
record Extent(int width, int height) {
    long pixels() {
        return (long) width * height;
    }

    Extent at(int level) {
        return new Extent(width >> level, height >> level);
    }

    Extent roundedUpTo(int multiple) {
        return new Extent(ceilDiv(width, multiple) * multiple, ceilDiv(height, multiple) * multiple);
    }

    static int ceilDiv(int dividend, int divisor) {
        return -Math.floorDiv(-dividend, divisor);
    }
}
