package org.shadowfarm.vulkan;

import static org.lwjgl.util.vma.Vma.*;
import static org.lwjgl.vulkan.EXTDebugUtils.vkSetDebugUtilsObjectNameEXT;
import static org.lwjgl.vulkan.VK13.*;
import static org.shadowfarm.vulkan.Results.check;

import java.nio.LongBuffer;
import java.util.List;
import java.util.function.Consumer;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.Configuration;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.util.vma.VmaAllocatorCreateInfo;
import org.lwjgl.util.vma.VmaVulkanFunctions;
import org.lwjgl.vulkan.VkCommandBuffer;
import org.lwjgl.vulkan.VkCommandBufferAllocateInfo;
import org.lwjgl.vulkan.VkCommandBufferBeginInfo;
import org.lwjgl.vulkan.VkCommandPoolCreateInfo;
import org.lwjgl.vulkan.VkDebugUtilsObjectNameInfoEXT;
import org.lwjgl.vulkan.VkDevice;
import org.lwjgl.vulkan.VkFenceCreateInfo;
import org.lwjgl.vulkan.VkQueue;
import org.lwjgl.vulkan.VkSubmitInfo;
import org.shadowfarm.common.ShadowfarmException;

/**
 * An open Vulkan device with one queue, for use by one thread at a time.
 *
 * <p>With {@code SHADOWFARM_VALIDATE=1} in the environment it runs under the validation layer, and any message fails the
 * submission that follows it.
 */
public final class Device implements Resource {
    static {
        // In KiB. LWJGL lists a GPU's hundreds of extensions on its stack, which by default is too small for that.
        Configuration.STACK_SIZE.set(512);
    }

    final VkDevice handle;
    final PhysicalDevice physical;
    final long allocator;
    private final Resources resources;
    private final Instance instance;
    private final VkQueue queue;
    private final long commandPool;
    private final VkCommandBuffer commandBuffer;
    private final long fence;

    /** Every device of the machine, usable or not. */
    public static List<DeviceInfo> list() {
        try (Instance instance = Instance.open(false)) {
            return describe(instance.devices());
        }
    }

    public static Device open(DeviceChoice choice) {
        return open(choice, "1".equals(System.getenv("SHADOWFARM_VALIDATE")));
    }

    static Device open(DeviceChoice choice, boolean validate) {
        return Resources.build(resources -> new Device(resources, choice, validate));
    }

    private Device(Resources resources, DeviceChoice choice, boolean validate) {
        this.resources = resources;
        instance = resources.own(Instance.open(validate));
        List<PhysicalDevice> devices = instance.devices();
        DeviceInfo chosen = choice.choose(describe(devices));
        if (chosen.lacks() != null) {
            throw ShadowfarmException.failed(chosen.name() + " lacks " + chosen.lacks()
                    + ". Update its driver, or choose another with --device.");
        }
        physical = devices.get(chosen.index());
        handle = physical.open();
        resources.onClose(() -> vkDestroyDevice(handle, null));
        try (MemoryStack stack = MemoryStack.stackPush()) {
            PointerBuffer pointer = stack.mallocPointer(1);
            vkGetDeviceQueue(handle, physical.queueFamily, 0, pointer);
            queue = new VkQueue(pointer.get(0), handle);

            var allocatorInfo = VmaAllocatorCreateInfo.calloc(stack)
                    .flags(VMA_ALLOCATOR_CREATE_BUFFER_DEVICE_ADDRESS_BIT)
                    .instance(instance.handle)
                    .physicalDevice(physical.handle)
                    .device(handle)
                    .vulkanApiVersion(VK_API_VERSION_1_2)
                    .pVulkanFunctions(VmaVulkanFunctions.calloc(stack).set(instance.handle, handle));
            check(vmaCreateAllocator(allocatorInfo, pointer), "create the memory allocator");
            allocator = pointer.get(0);
            resources.onClose(() -> vmaDestroyAllocator(allocator));

            var poolInfo = VkCommandPoolCreateInfo.calloc(stack).sType$Default().queueFamilyIndex(physical.queueFamily);
            commandPool = create(
                    VK_OBJECT_TYPE_COMMAND_POOL, "commands", out -> vkCreateCommandPool(handle, poolInfo, null, out));
            resources.onClose(() -> vkDestroyCommandPool(handle, commandPool, null));
            var bufferInfo = VkCommandBufferAllocateInfo.calloc(stack)
                    .sType$Default()
                    .commandPool(commandPool)
                    .commandBufferCount(1);
            check(vkAllocateCommandBuffers(handle, bufferInfo, pointer), "allocate a command buffer");
            commandBuffer = new VkCommandBuffer(pointer.get(0), handle);

            var fenceInfo = VkFenceCreateInfo.calloc(stack).sType$Default();
            fence = create(VK_OBJECT_TYPE_FENCE, "submission", out -> vkCreateFence(handle, fenceInfo, null, out));
            resources.onClose(() -> vkDestroyFence(handle, fence, null));
        }
    }

    private static List<DeviceInfo> describe(List<PhysicalDevice> devices) {
        return devices.stream().map(device -> device.info).toList();
    }

    public DeviceInfo info() {
        return physical.info;
    }

    public Limits limits() {
        return physical.limits;
    }

    /**
     * Records commands, submits them and waits. What they wrote is then visible to the host and to later submissions, so
     * barriers are needed only between the commands of one submission.
     */
    public void run(Consumer<Commands> recording) {
        try (MemoryStack stack = MemoryStack.stackPush()) {
            check(vkResetCommandPool(handle, commandPool, 0), "reset the command buffer");
            var begin = VkCommandBufferBeginInfo.calloc(stack)
                    .sType$Default()
                    .flags(VK_COMMAND_BUFFER_USAGE_ONE_TIME_SUBMIT_BIT);
            check(vkBeginCommandBuffer(commandBuffer, begin), "record commands");
            Commands commands = new Commands(commandBuffer);
            recording.accept(commands);
            commands.barrier(Stage.ANY, Stage.ANY, Stage.HOST);
            check(vkEndCommandBuffer(commandBuffer), "record commands");
            instance.requireValid();

            var submit = VkSubmitInfo.calloc(stack).sType$Default().pCommandBuffers(stack.pointers(commandBuffer));
            check(vkResetFences(handle, fence), "reset a fence");
            check(vkQueueSubmit(queue, submit, fence), "submit work");
            check(vkWaitForFences(handle, fence, true, -1L), "finish its work");
            instance.requireValid();
        }
    }

    /** A {@code vkCreate} call, less its result parameter. */
    interface Creation {
        int into(LongBuffer handle);
    }

    /** Creates an object, and names it for debuggers and validation messages. */
    long create(int objectType, String name, Creation creation) {
        try (MemoryStack stack = MemoryStack.stackPush()) {
            LongBuffer created = stack.mallocLong(1);
            check(creation.into(created), "create '" + name + "'");
            if (instance.debugUtils) {
                var label = VkDebugUtilsObjectNameInfoEXT.calloc(stack)
                        .sType$Default()
                        .objectType(objectType)
                        .objectHandle(created.get(0))
                        .pObjectName(stack.UTF8(name));
                check(vkSetDebugUtilsObjectNameEXT(handle, label), "name '" + name + "'");
            }
            return created.get(0);
        }
    }

    /** Under validation, also fails if a resource was never closed. */
    @Override
    public void close() {
        resources.close();
        instance.requireValid();
    }
}
