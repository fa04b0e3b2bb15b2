package org.shadowfarm.schema;

/** Clears the low fraction bits of float32 values, which are noise and would not compress. */
final class Rounding {
    /** All the fraction bits of a float32. */
    static final int EXACT = 23;

    private Rounding() {}

    /** To nearest, ties away from zero. Powers of two and 0 stay exact, and the order of values is kept. */
    static int round(int floatBits, int fractionBits) {
        int step = 1 << (EXACT - fractionBits);
        return (floatBits + (step >> 1)) & -step;
    }
}
