package org.shadowfarm.schema;

import java.util.Arrays;

/** The lengths of a tensor's axes, slowest first. The last two are an image's height and width. */
public final class Shape {
    private final int[] lengths;
    private final int size;

    private Shape(int[] lengths) {
        long product = 1;
        for (int length : lengths) {
            product *= length;
            if (length < 1 || product > Integer.MAX_VALUE) {
                throw new IllegalArgumentException("No array can have the shape " + Arrays.toString(lengths));
            }
        }
        if (lengths.length < 2) {
            throw new IllegalArgumentException("A shape needs a height and a width: " + Arrays.toString(lengths));
        }
        this.lengths = lengths;
        this.size = (int) product;
    }

    /** A shape of two or more axes, none of them empty. */
    public static Shape of(int... lengths) {
        return new Shape(lengths.clone());
    }

    /** The number of axes. */
    public int rank() {
        return lengths.length;
    }

    /** The length of one axis. */
    public int length(int axis) {
        return lengths[axis];
    }

    /** The length of the last axis but one. */
    public int height() {
        return lengths[lengths.length - 2];
    }

    /** The length of the last axis. */
    public int width() {
        return lengths[lengths.length - 1];
    }

    /** The number of images: the product of all axes before the height. */
    public int planes() {
        return size / (height() * width());
    }

    /** The number of values. */
    public int size() {
        return size;
    }

    /** The position in C order of the first value whose leading indices are the given ones. */
    public int offset(int... index) {
        if (index.length > lengths.length) {
            throw outside(index);
        }
        int offset = 0;
        for (int axis = 0; axis < lengths.length; axis++) {
            int position = axis < index.length ? index[axis] : 0;
            if (position < 0 || position >= lengths[axis]) {
                throw outside(index);
            }
            offset = offset * lengths[axis] + position;
        }
        return offset;
    }

    /** What remains once the first {@code axes} axes are fixed. */
    Shape without(int axes) {
        return new Shape(Arrays.copyOfRange(lengths, axes, lengths.length));
    }

    /** The same leading axes over images of another size. */
    Shape withImage(int height, int width) {
        int[] changed = toArray();
        changed[changed.length - 2] = height;
        changed[changed.length - 1] = width;
        return new Shape(changed);
    }

    int[] toArray() {
        return lengths.clone();
    }

    private IndexOutOfBoundsException outside(int[] index) {
        return new IndexOutOfBoundsException("Index " + Arrays.toString(index) + " is outside the shape " + this);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Shape shape && Arrays.equals(lengths, shape.lengths);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(lengths);
    }

    @Override
    public String toString() {
        return Arrays.toString(lengths);
    }
}
