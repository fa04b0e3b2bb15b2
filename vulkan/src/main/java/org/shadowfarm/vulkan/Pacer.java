package org.shadowfarm.vulkan;

import org.shadowfarm.common.StopRequest;

/**
 * Splits a long launch into submissions of about a twentieth of a second, far below any driver's watchdog. It learns the
 * cost of an item as it goes, so keep one for each kind of work. Results must not depend on where the splits fall.
 */
public final class Pacer {
    private static final double TARGET_NANOS = 50e6;
    private static final int MIN_ITEMS = 1 << 10;
    private static final int MAX_ITEMS = 1 << 22;

    /** Records the work for the items from {@code first} up to, but not including, {@code end}. */
    @FunctionalInterface
    public interface Slice {
        void record(Commands commands, int first, int end);
    }

    private final Device device;
    private int itemsPerSubmission = MIN_ITEMS;

    public Pacer(Device device) {
        this.device = device;
    }

    public void run(int items, StopRequest stop, Slice slice) {
        for (int done = 0; done < items; ) {
            stop.throwIfRequested();
            int first = done;
            int count = Math.min(itemsPerSubmission, items - done);
            long start = System.nanoTime();
            device.run(commands -> slice.record(commands, first, first + count));
            double fitting = count * TARGET_NANOS / (System.nanoTime() - start + 1);
            // Grow slowly: the next items may cost far more than these. A short last slice says little, unless it is
            // slow.
            if (count == itemsPerSubmission || fitting < count) {
                int next = (int) Math.min(fitting, Math.min(2.0 * itemsPerSubmission, MAX_ITEMS));
                itemsPerSubmission = Math.max(MIN_ITEMS, next / MIN_ITEMS * MIN_ITEMS);
            }
            done += count;
        }
    }
}
