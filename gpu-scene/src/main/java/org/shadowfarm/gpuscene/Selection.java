package org.shadowfarm.gpuscene;

import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;

/** Hoare's selection: finds the item of a given rank in linear time. */
public final class Selection {
    private Selection() {}

    /** Reorders a range so that no key before {@code rank} is greater than the one there, and none after it is less. */
    public static void partition(int[] items, int first, int end, int rank, IntToDoubleFunction key) {
        // A random pivot, so that no order of the input is slow; seeded, so that equal keys always fall the same way.
        SplittableRandom random = new SplittableRandom(rank);
        int low = first;
        int high = end - 1;
        while (low < high) {
            double pivot = key.applyAsDouble(items[random.nextInt(low, high + 1)]);
            int up = low;
            int down = high;
            while (up <= down) {
                while (key.applyAsDouble(items[up]) < pivot) {
                    up++;
                }
                while (key.applyAsDouble(items[down]) > pivot) {
                    down--;
                }
                if (up <= down) {
                    int item = items[up];
                    items[up++] = items[down];
                    items[down--] = item;
                }
            }
            if (down < rank) {
                low = up;
            }
            if (rank < up) {
                high = down;
            }
        }
    }
}
