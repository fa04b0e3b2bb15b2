package org.shadowfarm.vulkan;

import static org.lwjgl.vulkan.VK13.*;

import java.util.List;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkDescriptorBufferInfo;
import org.lwjgl.vulkan.VkDescriptorImageInfo;
import org.lwjgl.vulkan.VkDescriptorPoolCreateInfo;
import org.lwjgl.vulkan.VkDescriptorPoolSize;
import org.lwjgl.vulkan.VkDescriptorSetAllocateInfo;
import org.lwjgl.vulkan.VkDevice;
import org.lwjgl.vulkan.VkWriteDescriptorSet;
import org.lwjgl.vulkan.VkWriteDescriptorSetAccelerationStructureKHR;

/** A pipeline with a resource for each of its bindings: ready to run. Made by {@link Pipeline#bind}. */
public final class Bindings implements Resource {
    final Pipeline pipeline;
    final long set;
    private final VkDevice device;
    private final long pool;

    Bindings(Pipeline pipeline, List<Bindable> resources) {
        List<Binding> slots = pipeline.layout.bindings;
        if (resources.size() != slots.size()) {
            throw new IllegalArgumentException(pipeline.layout.name + " takes " + slots);
        }
        this.pipeline = pipeline;
        Device owner = pipeline.layout.device;
        device = owner.handle;
        try (MemoryStack stack = MemoryStack.stackPush()) {
            // A pool must have a size, even for a set without bindings.
            var sizes = VkDescriptorPoolSize.calloc(slots.size() + 1, stack);
            sizes.get(slots.size()).set(VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER, 1);
            for (int i = 0; i < slots.size(); i++) {
                sizes.get(i).set(slots.get(i).type().descriptorType, 1);
            }
            var poolInfo = VkDescriptorPoolCreateInfo.calloc(stack)
                    .sType$Default()
                    .maxSets(1)
                    .pPoolSizes(sizes);
            String name = pipeline.layout.name;
            pool = owner.create(
                    VK_OBJECT_TYPE_DESCRIPTOR_POOL, name, out -> vkCreateDescriptorPool(device, poolInfo, null, out));
            var setInfo = VkDescriptorSetAllocateInfo.calloc(stack)
                    .sType$Default()
                    .descriptorPool(pool)
                    .pSetLayouts(stack.longs(pipeline.layout.setLayout));
            set = owner.create(
                    VK_OBJECT_TYPE_DESCRIPTOR_SET, name, out -> vkAllocateDescriptorSets(device, setInfo, out));
            for (int i = 0; i < slots.size(); i++) {
                var write = VkWriteDescriptorSet.calloc(1, stack)
                        .sType$Default()
                        .dstSet(set)
                        .dstBinding(i)
                        .descriptorCount(1)
                        .descriptorType(slots.get(i).type().descriptorType);
                describe(resources.get(i), write.get(0), stack);
                vkUpdateDescriptorSets(device, write, null);
            }
        }
    }

    private static void describe(Bindable resource, VkWriteDescriptorSet write, MemoryStack stack) {
        if (resource instanceof Buffer buffer) {
            describe(buffer.range(0, buffer.size()), write, stack);
        } else if (resource instanceof Buffer.Range range) {
            write.pBufferInfo(VkDescriptorBufferInfo.calloc(1, stack)
                    .buffer(range.buffer().handle())
                    .offset(range.offset())
                    .range(range.size()));
        } else if (resource instanceof Image image) {
            write.pImageInfo(VkDescriptorImageInfo.calloc(1, stack)
                    .imageView(image.arrayView)
                    .imageLayout(VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL));
        } else if (resource instanceof AccelerationStructure structure) {
            write.pNext(VkWriteDescriptorSetAccelerationStructureKHR.calloc(stack)
                    .sType$Default()
                    .pAccelerationStructures(stack.longs(structure.handle)));
        }
    }

    @Override
    public void close() {
        vkDestroyDescriptorPool(device, pool, null);
    }
}
