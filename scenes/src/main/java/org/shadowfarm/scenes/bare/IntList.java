package org.shadowfarm.scenes.bare;

import java.util.Arrays;

/** A growing array. */
final class IntList {
    private int[] values = new int[48];
    private int size;

    void add(int value) {
        if (size == values.length) {
            values = Arrays.copyOf(values, size + size / 2);
        }
        values[size++] = value;
    }

    int get(int index) {
        return values[index];
    }

    int size() {
        return size;
    }

    int[] toArray() {
        return Arrays.copyOf(values, size);
    }
}
