package org.shadowfarm.vulkan;

import static org.lwjgl.util.vma.Vma.*;
import static org.lwjgl.vulkan.VK13.*;

import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.util.vma.VmaAllocationCreateInfo;
import org.lwjgl.util.vma.VmaAllocationInfo;
import org.lwjgl.vulkan.VkBufferCreateInfo;
import org.shadowfarm.common.ShadowfarmException;

/** A Vulkan buffer with its memory: device-local, or mapped and coherent where host access is asked for. */
final class Allocation implements Resource {
    final long buffer;
    final long size;
    final long mapped;
    private final long allocator;
    private final long memory;

    Allocation(Device device, String name, long size, int usage, int hostAccess, int alignment) {
        if (size > device.limits().allocationBytes()) {
            throw ShadowfarmException.badInput("'%s' needs %d MiB in one piece, and %s allows %d. Lower the resolution."
                    .formatted(
                            name,
                            size >> 20,
                            device.info().name(),
                            device.limits().allocationBytes() >> 20));
        }
        this.size = size;
        allocator = device.allocator;
        try (MemoryStack stack = MemoryStack.stackPush()) {
            // Whole words, so that shaders may read bytes by the word; and Vulkan has no empty buffers.
            long padded = Math.max(4, (size + 3) & ~3L);
            var info = VkBufferCreateInfo.calloc(stack)
                    .sType$Default()
                    .size(padded)
                    .usage(usage);
            var where = VmaAllocationCreateInfo.calloc(stack)
                    .minAlignment(alignment)
                    .usage(VMA_MEMORY_USAGE_AUTO_PREFER_DEVICE);
            if (hostAccess != 0) {
                where.usage(VMA_MEMORY_USAGE_AUTO_PREFER_HOST)
                        .flags(hostAccess | VMA_ALLOCATION_CREATE_MAPPED_BIT)
                        .requiredFlags(VK_MEMORY_PROPERTY_HOST_COHERENT_BIT);
            }
            PointerBuffer allocation = stack.mallocPointer(1);
            VmaAllocationInfo result = VmaAllocationInfo.calloc(stack);
            buffer = device.create(
                    VK_OBJECT_TYPE_BUFFER,
                    name,
                    out -> vmaCreateBuffer(allocator, info, where, out, allocation, result));
            memory = allocation.get(0);
            mapped = result.pMappedData();
        }
    }

    @Override
    public void close() {
        vmaDestroyBuffer(allocator, buffer, memory);
    }
}
