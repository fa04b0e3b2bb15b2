package org.shadowfarm.vulkan;

import static org.lwjgl.vulkan.EXTPciBusInfo.VK_EXT_PCI_BUS_INFO_EXTENSION_NAME;
import static org.lwjgl.vulkan.KHRAccelerationStructure.VK_KHR_ACCELERATION_STRUCTURE_EXTENSION_NAME;
import static org.lwjgl.vulkan.KHRDeferredHostOperations.VK_KHR_DEFERRED_HOST_OPERATIONS_EXTENSION_NAME;
import static org.lwjgl.vulkan.KHRPortabilitySubset.VK_KHR_PORTABILITY_SUBSET_EXTENSION_NAME;
import static org.lwjgl.vulkan.KHRRayQuery.VK_KHR_RAY_QUERY_EXTENSION_NAME;
import static org.lwjgl.vulkan.KHRRayTracingPipeline.VK_KHR_RAY_TRACING_PIPELINE_EXTENSION_NAME;
import static org.lwjgl.vulkan.VK13.*;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkDevice;
import org.lwjgl.vulkan.VkDeviceCreateInfo;
import org.lwjgl.vulkan.VkDeviceQueueCreateInfo;
import org.lwjgl.vulkan.VkMemoryHeap;
import org.lwjgl.vulkan.VkPhysicalDevice;
import org.lwjgl.vulkan.VkPhysicalDeviceAccelerationStructureFeaturesKHR;
import org.lwjgl.vulkan.VkPhysicalDeviceAccelerationStructurePropertiesKHR;
import org.lwjgl.vulkan.VkPhysicalDeviceFeatures2;
import org.lwjgl.vulkan.VkPhysicalDeviceLimits;
import org.lwjgl.vulkan.VkPhysicalDeviceMemoryProperties;
import org.lwjgl.vulkan.VkPhysicalDevicePCIBusInfoPropertiesEXT;
import org.lwjgl.vulkan.VkPhysicalDeviceProperties;
import org.lwjgl.vulkan.VkPhysicalDeviceProperties2;
import org.lwjgl.vulkan.VkPhysicalDeviceRayQueryFeaturesKHR;
import org.lwjgl.vulkan.VkPhysicalDeviceRayTracingPipelineFeaturesKHR;
import org.lwjgl.vulkan.VkPhysicalDeviceRayTracingPipelinePropertiesKHR;
import org.lwjgl.vulkan.VkPhysicalDeviceVulkan11Features;
import org.lwjgl.vulkan.VkPhysicalDeviceVulkan11Properties;
import org.lwjgl.vulkan.VkPhysicalDeviceVulkan12Features;
import org.lwjgl.vulkan.VkPhysicalDeviceVulkan12Properties;
import org.lwjgl.vulkan.VkPhysicalDeviceVulkan13Features;
import org.lwjgl.vulkan.VkQueueFamilyProperties;

/** Asks a device what it can do, and opens it with the features that the project uses. */
final class PhysicalDevice {
    /** What acceleration structures and shader binding tables must respect; zeros without ray tracing. */
    record RayLimits(int scratchAlignment, long primitives, long instances, int handleSize, int tableAlignment) {}

    final VkPhysicalDevice handle;
    final DeviceInfo info;
    final Limits limits;
    final RayLimits rayLimits;
    final double nanosPerTick;
    final int queueFamily;
    private final Set<String> extensions;

    PhysicalDevice(int index, VkPhysicalDevice handle) {
        this.handle = handle;
        extensions = Extensions.list(
                (count, properties) -> vkEnumerateDeviceExtensionProperties(handle, (String) null, count, properties));
        queueFamily = findQueueFamily(handle);
        try (MemoryStack stack = MemoryStack.stackPush()) {
            var all = VkPhysicalDeviceProperties2.calloc(stack).sType$Default();
            var core11 = VkPhysicalDeviceVulkan11Properties.calloc(stack).sType$Default();
            var core12 = VkPhysicalDeviceVulkan12Properties.calloc(stack).sType$Default();
            var pci = VkPhysicalDevicePCIBusInfoPropertiesEXT.calloc(stack).sType$Default();
            var structures = VkPhysicalDeviceAccelerationStructurePropertiesKHR.calloc(stack)
                    .sType$Default();
            var pipelines = VkPhysicalDeviceRayTracingPipelinePropertiesKHR.calloc(stack)
                    .sType$Default();
            VkPhysicalDeviceProperties basics = all.properties();
            Features features = new Features(stack);
            vkGetPhysicalDeviceProperties(handle, basics);
            boolean recent = basics.apiVersion() >= VK_API_VERSION_1_3;
            boolean hasPci = recent && extensions.contains(VK_EXT_PCI_BUS_INFO_EXTENSION_NAME);
            if (recent) {
                boolean rays = extensions.contains(VK_KHR_ACCELERATION_STRUCTURE_EXTENSION_NAME);
                boolean query = rays && extensions.contains(VK_KHR_RAY_QUERY_EXTENSION_NAME);
                boolean pipeline = rays && extensions.contains(VK_KHR_RAY_TRACING_PIPELINE_EXTENSION_NAME);
                all.pNext(core11).pNext(core12);
                if (hasPci) {
                    all.pNext(pci);
                }
                if (rays) {
                    all.pNext(structures);
                }
                if (pipeline) {
                    all.pNext(pipelines);
                }
                vkGetPhysicalDeviceProperties2(handle, all);
                vkGetPhysicalDeviceFeatures2(handle, features.chain(query, pipeline));
            }
            ByteBuffer uuid = core11.deviceUUID().order(ByteOrder.BIG_ENDIAN);
            info = new DeviceInfo(
                    index,
                    basics.deviceNameString(),
                    kind(basics.deviceType()),
                    new UUID(uuid.getLong(0), uuid.getLong(Long.BYTES)).toString(),
                    hasPci
                            ? "%04x:%02x:%02x.%x"
                                    .formatted(pci.pciDomain(), pci.pciBus(), pci.pciDevice(), pci.pciFunction())
                            : null,
                    (core12.driverNameString() + " " + core12.driverInfoString()).strip(),
                    deviceMemory(stack),
                    features.query.rayQuery(),
                    features.pipeline.rayTracingPipeline(),
                    features.core11.storageBuffer16BitAccess(),
                    !recent ? "Vulkan 1.3" : queueFamily < 0 ? "a graphics queue" : features.missing());
            limits = limits(basics.limits(), core11);
            nanosPerTick = basics.limits().timestampPeriod();
            rayLimits = new RayLimits(
                    structures.minAccelerationStructureScratchOffsetAlignment(),
                    structures.maxPrimitiveCount(),
                    structures.maxInstanceCount(),
                    pipelines.shaderGroupHandleSize(),
                    pipelines.shaderGroupBaseAlignment());
        }
    }

    boolean tracesRays() {
        return info.rayQuery() || info.rayPipeline();
    }

    VkDevice open() {
        List<String> enabled = new ArrayList<>();
        if (tracesRays()) {
            enabled.add(VK_KHR_ACCELERATION_STRUCTURE_EXTENSION_NAME);
            enabled.add(VK_KHR_DEFERRED_HOST_OPERATIONS_EXTENSION_NAME);
        }
        if (info.rayQuery()) {
            enabled.add(VK_KHR_RAY_QUERY_EXTENSION_NAME);
        }
        if (info.rayPipeline()) {
            enabled.add(VK_KHR_RAY_TRACING_PIPELINE_EXTENSION_NAME);
        }
        if (extensions.contains(VK_KHR_PORTABILITY_SUBSET_EXTENSION_NAME)) {
            enabled.add(VK_KHR_PORTABILITY_SUBSET_EXTENSION_NAME);
        }
        try (MemoryStack stack = MemoryStack.stackPush()) {
            Features features = new Features(stack);
            features.core11.storageBuffer16BitAccess(info.halfStorage());
            features.core12.bufferDeviceAddress(true).scalarBlockLayout(true);
            features.core13.dynamicRendering(true).synchronization2(true);
            features.structures.accelerationStructure(true);
            features.query.rayQuery(true);
            features.pipeline.rayTracingPipeline(true);
            var queues = VkDeviceQueueCreateInfo.calloc(1, stack)
                    .sType$Default()
                    .queueFamilyIndex(queueFamily)
                    .pQueuePriorities(stack.floats(1));
            var create = VkDeviceCreateInfo.calloc(stack)
                    .sType$Default()
                    .pNext(features.chain(info.rayQuery(), info.rayPipeline()).address())
                    .pQueueCreateInfos(queues)
                    .ppEnabledExtensionNames(Extensions.names(stack, enabled));
            PointerBuffer created = stack.mallocPointer(1);
            Results.check(vkCreateDevice(handle, create, null, created), "open " + info.name());
            return new VkDevice(created.get(0), handle, create, VK_API_VERSION_1_3);
        }
    }

    private static DeviceInfo.Kind kind(int type) {
        return switch (type) {
            case VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU -> DeviceInfo.Kind.DISCRETE;
            case VK_PHYSICAL_DEVICE_TYPE_INTEGRATED_GPU -> DeviceInfo.Kind.INTEGRATED;
            case VK_PHYSICAL_DEVICE_TYPE_CPU -> DeviceInfo.Kind.SOFTWARE;
            default -> DeviceInfo.Kind.VIRTUAL;
        };
    }

    private static Limits limits(VkPhysicalDeviceLimits limits, VkPhysicalDeviceVulkan11Properties core11) {
        return new Limits(
                Math.min(
                        limits.maxImageDimension2D(),
                        Math.min(limits.maxFramebufferWidth(), limits.maxFramebufferHeight())),
                core11.maxMemoryAllocationSize() < 0 ? Long.MAX_VALUE : core11.maxMemoryAllocationSize(),
                Integer.toUnsignedLong(limits.maxStorageBufferRange()),
                Integer.toUnsignedLong(limits.maxUniformBufferRange()),
                (int) limits.minUniformBufferOffsetAlignment(),
                limits.maxComputeSharedMemorySize(),
                limits.maxComputeWorkGroupInvocations(),
                saturate(limits.maxComputeWorkGroupCount(0)),
                saturate(limits.maxComputeWorkGroupCount(1)),
                saturate(limits.maxComputeWorkGroupCount(2)),
                core11.subgroupSize());
    }

    private static int saturate(int unsigned) {
        return unsigned < 0 ? Integer.MAX_VALUE : unsigned;
    }

    private long deviceMemory(MemoryStack stack) {
        VkPhysicalDeviceMemoryProperties memory = VkPhysicalDeviceMemoryProperties.calloc(stack);
        vkGetPhysicalDeviceMemoryProperties(handle, memory);
        return memory.memoryHeaps().stream()
                .filter(heap -> (heap.flags() & VK_MEMORY_HEAP_DEVICE_LOCAL_BIT) != 0)
                .mapToLong(VkMemoryHeap::size)
                .sum();
    }

    private static int findQueueFamily(VkPhysicalDevice handle) {
        try (MemoryStack stack = MemoryStack.stackPush()) {
            IntBuffer count = stack.ints(0);
            vkGetPhysicalDeviceQueueFamilyProperties(handle, count, null);
            VkQueueFamilyProperties.Buffer families = VkQueueFamilyProperties.calloc(count.get(0), stack);
            vkGetPhysicalDeviceQueueFamilyProperties(handle, count, families);
            int needed = VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_COMPUTE_BIT;
            return IntStream.range(0, count.get(0))
                    .filter(family -> (families.get(family).queueFlags() & needed) == needed)
                    .findFirst()
                    .orElse(-1);
        }
    }

    /** The feature structures, which serve both to ask and to enable. */
    private static final class Features {
        final VkPhysicalDeviceFeatures2 all;
        final VkPhysicalDeviceVulkan11Features core11;
        final VkPhysicalDeviceVulkan12Features core12;
        final VkPhysicalDeviceVulkan13Features core13;
        final VkPhysicalDeviceAccelerationStructureFeaturesKHR structures;
        final VkPhysicalDeviceRayQueryFeaturesKHR query;
        final VkPhysicalDeviceRayTracingPipelineFeaturesKHR pipeline;

        Features(MemoryStack stack) {
            all = VkPhysicalDeviceFeatures2.calloc(stack).sType$Default();
            core11 = VkPhysicalDeviceVulkan11Features.calloc(stack).sType$Default();
            core12 = VkPhysicalDeviceVulkan12Features.calloc(stack).sType$Default();
            core13 = VkPhysicalDeviceVulkan13Features.calloc(stack).sType$Default();
            structures = VkPhysicalDeviceAccelerationStructureFeaturesKHR.calloc(stack)
                    .sType$Default();
            query = VkPhysicalDeviceRayQueryFeaturesKHR.calloc(stack).sType$Default();
            pipeline =
                    VkPhysicalDeviceRayTracingPipelineFeaturesKHR.calloc(stack).sType$Default();
        }

        VkPhysicalDeviceFeatures2 chain(boolean withQuery, boolean withPipeline) {
            all.pNext(core11).pNext(core12).pNext(core13);
            if (withQuery || withPipeline) {
                all.pNext(structures);
            }
            if (withQuery) {
                all.pNext(query);
            }
            if (withPipeline) {
                all.pNext(pipeline);
            }
            return all;
        }

        @Nullable
        String missing() {
            return core12.scalarBlockLayout() ? null : "scalarBlockLayout";
        }
    }
}
