package org.shadowfarm.schema;

/** A stack of images over one flat array in C order. Row 0 is the top. The array is shared, never copied. */
public sealed interface Tensor permits FloatTensor, ByteTensor {
    /** The lengths of the axes. */
    Shape shape();
}
