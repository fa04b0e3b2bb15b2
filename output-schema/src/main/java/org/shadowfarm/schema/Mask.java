package org.shadowfarm.schema;

/** The values of {@link Field#MASK}. */
public final class Mask {
    /** The camera ray hits nothing. */
    public static final byte EMPTY = 0;

    /** A surface that the shadow map covers. */
    public static final byte VALID = 1;

    /** A surface outside the shadow map. */
    public static final byte OUTSIDE = 2;

    private Mask() {}
}
