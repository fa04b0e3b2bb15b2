package org.shadowfarm.vulkan;

import static org.lwjgl.vulkan.KHRAccelerationStructure.VK_DESCRIPTOR_TYPE_ACCELERATION_STRUCTURE_KHR;
import static org.lwjgl.vulkan.VK13.*;

/** A slot in set 0 of a pipeline. Its name is a macro in the shaders: {@code layout(binding = NAME)}. */
public record Binding(String name, Type type) {
    /** An image is a {@code texture2DArray}, read with {@code texelFetch}. */
    public enum Type {
        UNIFORM(VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER),
        STORAGE(VK_DESCRIPTOR_TYPE_STORAGE_BUFFER),
        IMAGE(VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE),
        STRUCTURE(VK_DESCRIPTOR_TYPE_ACCELERATION_STRUCTURE_KHR);

        final int descriptorType;

        Type(int descriptorType) {
            this.descriptorType = descriptorType;
        }
    }
}
