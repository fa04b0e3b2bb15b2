package org.shadowfarm.vulkan;

import static org.lwjgl.util.vma.Vma.*;
import static org.lwjgl.vulkan.VK13.*;

import java.nio.ByteBuffer;
import org.lwjgl.system.MemoryUtil;

/** Host memory that the device copies to or from. Any thread may use its bytes while no submission does. */
public final class HostBuffer implements Resource {
    private final Allocation allocation;

    private HostBuffer(Device device, String name, long bytes, int usage, int hostAccess) {
        allocation = new Allocation(device, name, Math.toIntExact(bytes), usage, hostAccess, Long.BYTES);
    }

    public static HostBuffer forUpload(Device device, String name, long bytes) {
        return new HostBuffer(
                device,
                name,
                bytes,
                VK_BUFFER_USAGE_TRANSFER_SRC_BIT,
                VMA_ALLOCATION_CREATE_HOST_ACCESS_SEQUENTIAL_WRITE_BIT);
    }

    public static HostBuffer forReadBack(Device device, String name, long bytes) {
        return new HostBuffer(
                device, name, bytes, VK_BUFFER_USAGE_TRANSFER_DST_BIT, VMA_ALLOCATION_CREATE_HOST_ACCESS_RANDOM_BIT);
    }

    /** A new view of the memory, in native byte order. It must not outlive this buffer. */
    public ByteBuffer bytes() {
        return MemoryUtil.memByteBuffer(allocation.mapped, (int) allocation.size);
    }

    public long size() {
        return allocation.size;
    }

    long handle() {
        return allocation.buffer;
    }

    @Override
    public void close() {
        allocation.close();
    }
}
