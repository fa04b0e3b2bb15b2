package org.shadowfarm.schema;

import java.util.Arrays;

/**
 * A tensor of float32.
 *
 * @param shape the lengths of the axes
 * @param values all values in C order; shared with the caller
 */
public record FloatTensor(Shape shape, float[] values) implements Tensor {
    /** Checks that the values fill the shape. */
    public FloatTensor {
        if (values.length != shape.size()) {
            throw new IllegalArgumentException(values.length + " values do not fill the shape " + shape);
        }
    }

    /** A tensor of zeros. */
    public static FloatTensor zeros(Shape shape) {
        return new FloatTensor(shape, new float[shape.size()]);
    }

    /** One value, by an index for each axis. Loops are faster over {@link #values} from {@link Shape#offset}. */
    public float get(int... index) {
        return values[shape.offset(index)];
    }

    /** A copy of the part with the given leading indices: {@code features.slice(0, 2)} is view 0's c_e. */
    public FloatTensor slice(int... index) {
        int offset = shape.offset(index);
        Shape part = shape.without(index.length);
        return new FloatTensor(part, Arrays.copyOfRange(values, offset, offset + part.size()));
    }
}
