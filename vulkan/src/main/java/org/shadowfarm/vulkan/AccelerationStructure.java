package org.shadowfarm.vulkan;

import static org.lwjgl.vulkan.KHRAccelerationStructure.*;
import static org.lwjgl.vulkan.VK13.*;

import java.util.function.Consumer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkAccelerationStructureBuildGeometryInfoKHR;
import org.lwjgl.vulkan.VkAccelerationStructureBuildRangeInfoKHR;
import org.lwjgl.vulkan.VkAccelerationStructureBuildSizesInfoKHR;
import org.lwjgl.vulkan.VkAccelerationStructureCreateInfoKHR;
import org.lwjgl.vulkan.VkAccelerationStructureDeviceAddressInfoKHR;
import org.lwjgl.vulkan.VkAccelerationStructureGeometryKHR;
import org.lwjgl.vulkan.VkAccelerationStructureInstanceKHR;
import org.shadowfarm.common.ShadowfarmException;

/** The driver's own hierarchy over a mesh's triangles, or over placed instances of such meshes. */
public final class AccelerationStructure implements Resource, Bindable {
    /** The size of one entry that {@link #putInstance} writes. */
    public static final int INSTANCE_BYTES = VkAccelerationStructureInstanceKHR.SIZEOF;

    final long handle;
    private final Device device;
    private final int type;
    private final Consumer<VkAccelerationStructureGeometryKHR> geometry;
    private final Buffer storage;
    private final long scratchBytes;
    private final long address;

    /** For the triangles of a mesh, not yet built. Those that are not opaque are confirmed by a shader. */
    public static AccelerationStructure ofTriangles(
            Device device, String name, Buffer positions, Buffer indices, boolean opaque) {
        int vertexBytes = 3 * Float.BYTES;
        int triangles = (int) (indices.size() / (3 * Integer.BYTES));
        requireWithin(device, "triangles in one mesh", triangles, device.physical.rayLimits.primitives());
        return new AccelerationStructure(
                device,
                name,
                VK_ACCELERATION_STRUCTURE_TYPE_BOTTOM_LEVEL_KHR,
                triangles,
                geometry -> geometry.geometryType(VK_GEOMETRY_TYPE_TRIANGLES_KHR)
                        .flags(opaque ? VK_GEOMETRY_OPAQUE_BIT_KHR : 0)
                        .geometry()
                        .triangles()
                        .sType$Default()
                        .vertexFormat(VK_FORMAT_R32G32B32_SFLOAT)
                        .vertexData(data -> data.deviceAddress(positions.address()))
                        .vertexStride(vertexBytes)
                        .maxVertex((int) (positions.size() / vertexBytes) - 1)
                        .indexType(VK_INDEX_TYPE_UINT32)
                        .indexData(data -> data.deviceAddress(indices.address())));
    }

    /** For as many instances as the buffer has room for, not yet built. */
    public static AccelerationStructure ofInstances(Device device, String name, Buffer instances) {
        int capacity = (int) (instances.size() / INSTANCE_BYTES);
        requireWithin(device, "instances", capacity, device.physical.rayLimits.instances());
        return new AccelerationStructure(
                device,
                name,
                VK_ACCELERATION_STRUCTURE_TYPE_TOP_LEVEL_KHR,
                capacity,
                geometry -> geometry.geometryType(VK_GEOMETRY_TYPE_INSTANCES_KHR)
                        .geometry()
                        .instances()
                        .sType$Default()
                        .data(data -> data.deviceAddress(instances.address())));
    }

    private static void requireWithin(Device device, String what, long count, long limit) {
        if (Long.compareUnsigned(count, limit) > 0) {
            throw ShadowfarmException.badInput("The scene has %d %s, and %s traces at most %d. Use --tracer compute."
                    .formatted(count, what, device.info().name(), limit));
        }
    }

    private AccelerationStructure(
            Device device, String name, int type, int capacity, Consumer<VkAccelerationStructureGeometryKHR> geometry) {
        this.device = device;
        this.type = type;
        this.geometry = geometry;
        try (MemoryStack stack = MemoryStack.stackPush()) {
            var sizes = VkAccelerationStructureBuildSizesInfoKHR.calloc(stack).sType$Default();
            vkGetAccelerationStructureBuildSizesKHR(
                    device.handle,
                    VK_ACCELERATION_STRUCTURE_BUILD_TYPE_DEVICE_KHR,
                    buildInfo(stack).get(0),
                    stack.ints(capacity),
                    sizes);
            scratchBytes = sizes.buildScratchSize();
            storage = new Buffer(device, name, sizes.accelerationStructureSize());
            var info = VkAccelerationStructureCreateInfoKHR.calloc(stack)
                    .sType$Default()
                    .type(type)
                    .buffer(storage.handle())
                    .size(storage.size());
            handle = device.create(
                    VK_OBJECT_TYPE_ACCELERATION_STRUCTURE_KHR,
                    name,
                    out -> vkCreateAccelerationStructureKHR(device.handle, info, null, out));
            address = vkGetAccelerationStructureDeviceAddressKHR(
                    device.handle,
                    VkAccelerationStructureDeviceAddressInfoKHR.calloc(stack)
                            .sType$Default()
                            .accelerationStructure(handle));
        }
    }

    /**
     * Builds from what the buffers hold now, in a submission of its own. It never refits, so the result does not depend
     * on earlier builds.
     */
    public void build(int primitives) {
        try (Buffer scratch = new Buffer(device, "scratch", scratchBytes);
                MemoryStack stack = MemoryStack.stackPush()) {
            var info = buildInfo(stack)
                    .dstAccelerationStructure(handle)
                    .scratchData(data -> data.deviceAddress(scratch.address()));
            var range =
                    VkAccelerationStructureBuildRangeInfoKHR.calloc(1, stack).primitiveCount(primitives);
            device.run(commands -> vkCmdBuildAccelerationStructuresKHR(commands.handle, info, stack.pointers(range)));
        }
    }

    /** Appends a two-sided instance of this mesh, with the top three rows of its matrix and the index that shaders see. */
    public void putInstance(Struct instances, float[] rows, int index) {
        int visibleToAllRays = 0xff << 24;
        instances
                .floats(rows)
                .ints(index | visibleToAllRays, VK_GEOMETRY_INSTANCE_TRIANGLE_FACING_CULL_DISABLE_BIT_KHR << 24)
                .addresses(address);
    }

    private VkAccelerationStructureBuildGeometryInfoKHR.Buffer buildInfo(MemoryStack stack) {
        var geometries = VkAccelerationStructureGeometryKHR.calloc(1, stack).sType$Default();
        geometry.accept(geometries.get(0));
        return VkAccelerationStructureBuildGeometryInfoKHR.calloc(1, stack)
                .sType$Default()
                .type(type)
                .flags(VK_BUILD_ACCELERATION_STRUCTURE_PREFER_FAST_TRACE_BIT_KHR)
                .mode(VK_BUILD_ACCELERATION_STRUCTURE_MODE_BUILD_KHR)
                .geometryCount(1)
                .pGeometries(geometries);
    }

    @Override
    public void close() {
        vkDestroyAccelerationStructureKHR(device.handle, handle, null);
        storage.close();
    }
}
