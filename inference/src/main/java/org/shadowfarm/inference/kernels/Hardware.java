package org.shadowfarm.inference.kernels;

import org.shadowfarm.vulkan.Device;
import org.shadowfarm.vulkan.Limits;

/**
 * What the kernels are fitted to.
 *
 * @param invocations the most in a work group
 * @param sharedBytes the most shared memory of a work group
 * @param channels how many channels an invocation sums, each for eight pixels
 * @param lanes the size of the subgroups that share the loading of weights; 1 where each invocation loads its own
 */
public record Hardware(int invocations, int sharedBytes, int channels, int lanes) {
    /** Larger work groups than these would leave a GPU's multiprocessor with nothing to run during a barrier. */
    private static final int GPU_INVOCATIONS = 256;

    private static final int SHARED_BYTES = 32 << 10;

    /** 64 sums, which with their operands stay within a GPU's registers. */
    private static final int GPU_CHANNELS = 8;

    /** A software device spills whatever the choice, and gains from more arithmetic for each load. */
    private static final int SOFTWARE_CHANNELS = 16;

    public static Hardware of(Device device) {
        Limits limits = device.limits();
        int sharedBytes = Math.min(SHARED_BYTES, limits.sharedMemoryBytes());
        return device.info().software()
                ? new Hardware(limits.groupInvocations(), sharedBytes, SOFTWARE_CHANNELS, limits.subgroupSize())
                : new Hardware(Math.min(GPU_INVOCATIONS, limits.groupInvocations()), sharedBytes, GPU_CHANNELS, 1);
    }
}
