package org.shadowfarm.schema;

/**
 * A tensor of uint8.
 *
 * @param shape the lengths of the axes
 * @param values all values in C order; shared with the caller
 */
public record ByteTensor(Shape shape, byte[] values) implements Tensor {
    /** Checks that the values fill the shape. */
    public ByteTensor {
        if (values.length != shape.size()) {
            throw new IllegalArgumentException(values.length + " values do not fill the shape " + shape);
        }
    }

    /** A tensor of zeros. */
    public static ByteTensor zeros(Shape shape) {
        return new ByteTensor(shape, new byte[shape.size()]);
    }

    /** One value from 0 to 255, by an index for each axis. */
    public int get(int... index) {
        return Byte.toUnsignedInt(values[shape.offset(index)]);
    }
}
