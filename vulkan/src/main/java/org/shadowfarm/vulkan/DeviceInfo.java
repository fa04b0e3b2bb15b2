package org.shadowfarm.vulkan;

import org.jspecify.annotations.Nullable;

/**
 * What a Vulkan device is and can do.
 *
 * @param index its place in the driver's list
 * @param uuid as {@code nvidia-smi -L} prints it, less the {@code GPU-} in front
 * @param pciAddress as in {@code 0000:3b:00.0}; null where the driver does not say
 * @param halfStorage whether buffers can hold 16-bit floats
 * @param lacks what makes the device unusable; null where it is usable
 */
public record DeviceInfo(
        int index,
        String name,
        Kind kind,
        String uuid,
        @Nullable String pciAddress,
        String driver,
        long memoryBytes,
        boolean rayQuery,
        boolean rayPipeline,
        boolean halfStorage,
        @Nullable String lacks) {

    /** Best first. */
    public enum Kind {
        DISCRETE,
        INTEGRATED,
        VIRTUAL,
        SOFTWARE
    }

    public boolean software() {
        return kind == Kind.SOFTWARE;
    }
}
