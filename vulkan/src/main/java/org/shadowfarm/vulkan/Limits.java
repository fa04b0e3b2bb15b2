package org.shadowfarm.vulkan;

/** The device's limits that passes must respect. Sizes are in bytes. */
public record Limits(
        int imageSide,
        long allocationBytes,
        long storageBufferBytes,
        long uniformBufferBytes,
        int uniformOffsetAlignment,
        int sharedMemoryBytes,
        int groupInvocations,
        int groupsX,
        int groupsY,
        int groupsZ,
        int subgroupSize) {}
