package org.shadowfarm.inference.kernels;

/**
 * An image that passes through the device's memory, laid out as images.glsl says.
 *
 * @param name unique within a network
 * @param level its width and height are the padded input's over 2^level
 */
record Image(String name, int channels, int level) {
    /** A multiple of every tile's sides. */
    static final int PLANE_ALIGNMENT = 32;

    int pairs() {
        return Extent.ceilDiv(channels, 2);
    }

    long values(Extent padded) {
        return channels * padded.at(level).pixels();
    }

    long bytes(Extent padded, boolean half) {
        return pairs() * padded.at(level).roundedUpTo(PLANE_ALIGNMENT).pixels() * pairBytes(half);
    }

    static int pairBytes(boolean half) {
        return half ? 4 : 8;
    }
}
