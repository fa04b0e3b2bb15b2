package org.shadowfarm.inference.graph;

/** IEEE 754 half precision, which Java 17 lacks. */
public final class Half {
    private static final int INFINITY = 0x7c00;
    private static final int NOT_A_NUMBER = 0x7e00;
    private static final int MIN_EXPONENT = -14;
    private static final int FRACTION_BITS = 10;

    private Half() {}

    /** The nearest half, ties to even; infinite from 65520 on. */
    public static short fromFloat(float value) {
        if (Float.isNaN(value)) {
            return NOT_A_NUMBER;
        }
        int sign = (Float.floatToRawIntBits(value) >>> 16) & 0x8000;
        int exponent = Math.max(Math.getExponent(value), MIN_EXPONENT);
        // The significand's leading one carries into the exponent field, and so does rounding up.
        double significand = Math.rint(Math.scalb((double) Math.abs(value), FRACTION_BITS - exponent));
        return (short) (sign | (int) Math.min(INFINITY, ((exponent - MIN_EXPONENT) << FRACTION_BITS) + significand));
    }

    public static float toFloat(short half) {
        int bits = half & 0x7fff;
        int field = Math.max(bits >> FRACTION_BITS, 1) - 1;
        float magnitude = Math.scalb((float) (bits - (field << FRACTION_BITS)), field + MIN_EXPONENT - FRACTION_BITS);
        if (bits >= INFINITY) {
            magnitude = bits == INFINITY ? Float.POSITIVE_INFINITY : Float.NaN;
        }
        return half < 0 ? -magnitude : magnitude;
    }

    /** The tensor as a half-precision file would give it back. */
    public static Tensor round(Tensor tensor) {
        float[] rounded = new float[tensor.values().length];
        for (int i = 0; i < rounded.length; i++) {
            rounded[i] = toFloat(fromFloat(tensor.values()[i]));
        }
        return new Tensor(tensor.shape().clone(), rounded);
    }
}
