package org.shadowfarm.vulkan;

import static org.lwjgl.vulkan.KHRAccelerationStructure.*;
import static org.lwjgl.vulkan.KHRRayTracingPipeline.VK_BUFFER_USAGE_SHADER_BINDING_TABLE_BIT_KHR;
import static org.lwjgl.vulkan.VK13.*;

import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.function.Consumer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkBufferDeviceAddressInfo;

/** Device-local memory that shaders reach by {@link #address()} or through a binding. */
public final class Buffer implements Resource, Bindable {
    /** Enough for any use of an address: shader binding tables, scratch memory, instances. */
    private static final int MIN_ALIGNMENT = 256;

    /** Uploads pass through the host in pieces of this size. */
    private static final int STAGING_BYTES = 32 << 20;

    private final Device device;
    private final Allocation allocation;
    private final long address;

    public Buffer(Device device, String name, long bytes) {
        this.device = device;
        PhysicalDevice.RayLimits rays = device.physical.rayLimits;
        int alignment = Math.max(MIN_ALIGNMENT, Math.max(rays.scratchAlignment(), rays.tableAlignment()));
        allocation = new Allocation(device, name, bytes, usage(device), 0, alignment);
        try (MemoryStack stack = MemoryStack.stackPush()) {
            address = vkGetBufferDeviceAddress(
                    device.handle,
                    VkBufferDeviceAddressInfo.calloc(stack).sType$Default().buffer(handle()));
        }
    }

    public static Buffer of(Device device, String name, float[] values) {
        return filled(device, name, (long) Float.BYTES * values.length, buffer -> buffer.write(values));
    }

    public static Buffer of(Device device, String name, int[] values) {
        return filled(device, name, (long) Integer.BYTES * values.length, buffer -> buffer.write(values));
    }

    public static Buffer of(Device device, String name, ByteBuffer bytes) {
        return filled(device, name, bytes.remaining(), buffer -> buffer.write(bytes));
    }

    private static Buffer filled(Device device, String name, long bytes, Consumer<Buffer> fill) {
        return Resources.build(resources -> {
            Buffer buffer = resources.own(new Buffer(device, name, bytes));
            fill.accept(buffer);
            return buffer;
        });
    }

    private static int usage(Device device) {
        int usage = VK_BUFFER_USAGE_TRANSFER_SRC_BIT
                | VK_BUFFER_USAGE_TRANSFER_DST_BIT
                | VK_BUFFER_USAGE_STORAGE_BUFFER_BIT
                | VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT
                | VK_BUFFER_USAGE_INDEX_BUFFER_BIT
                | VK_BUFFER_USAGE_VERTEX_BUFFER_BIT
                | VK_BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT;
        if (device.physical.tracesRays()) {
            usage |= VK_BUFFER_USAGE_ACCELERATION_STRUCTURE_BUILD_INPUT_READ_ONLY_BIT_KHR
                    | VK_BUFFER_USAGE_ACCELERATION_STRUCTURE_STORAGE_BIT_KHR;
        }
        return device.info().rayPipeline() ? usage | VK_BUFFER_USAGE_SHADER_BINDING_TABLE_BIT_KHR : usage;
    }

    public long address() {
        return address;
    }

    public long size() {
        return allocation.size;
    }

    /** A part of this buffer, to bind. */
    public Range range(long offset, long bytes) {
        Objects.checkFromIndexSize(offset, bytes, size());
        return new Range(this, offset, bytes);
    }

    /** Writes from the buffer's start, in submissions of its own; so do the other {@code write} methods. */
    public void write(float[] values) {
        upload(
                (long) Float.BYTES * values.length,
                (from, piece) ->
                        piece.asFloatBuffer().put(values, (int) (from / Float.BYTES), piece.remaining() / Float.BYTES));
    }

    public void write(int[] values) {
        upload(
                (long) Integer.BYTES * values.length,
                (from, piece) -> piece.asIntBuffer()
                        .put(values, (int) (from / Integer.BYTES), piece.remaining() / Integer.BYTES));
    }

    public void write(ByteBuffer bytes) {
        upload(
                bytes.remaining(),
                (from, piece) -> piece.put(0, bytes, bytes.position() + (int) from, piece.remaining()));
    }

    private interface Source {
        void fill(long fromByte, ByteBuffer piece);
    }

    private void upload(long bytes, Source source) {
        Objects.checkFromIndexSize(0, bytes, size());
        try (HostBuffer staging = HostBuffer.forUpload(device, "staging", Math.min(bytes, STAGING_BYTES))) {
            for (long done = 0; done < bytes; done += STAGING_BYTES) {
                long offset = done;
                int length = (int) Math.min(STAGING_BYTES, bytes - done);
                source.fill(offset, staging.bytes().limit(length));
                device.run(commands -> commands.copy(staging, range(offset, length)));
            }
        }
    }

    /** Reads the whole buffer, in a submission of its own. For repeated reads, keep a {@link HostBuffer}. */
    public float[] readFloats() {
        try (HostBuffer host = HostBuffer.forReadBack(device, "read-back", size())) {
            device.run(commands -> commands.copy(this, host));
            float[] values = new float[(int) (size() / Float.BYTES)];
            host.bytes().asFloatBuffer().get(values);
            return values;
        }
    }

    long handle() {
        return allocation.buffer;
    }

    @Override
    public void close() {
        allocation.close();
    }

    /** A part of a buffer, in bytes. */
    public record Range(Buffer buffer, long offset, long size) implements Bindable {
        public long address() {
            return buffer.address + offset;
        }
    }
}
