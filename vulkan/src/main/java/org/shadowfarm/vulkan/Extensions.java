package org.shadowfarm.vulkan;

import java.nio.IntBuffer;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkExtensionProperties;

/** Lists of Vulkan extensions. */
final class Extensions {
    /** One of Vulkan's two enumerations of extensions. */
    interface Enumeration {
        int fill(IntBuffer count, VkExtensionProperties.@Nullable Buffer properties);
    }

    private Extensions() {}

    static Set<String> list(Enumeration enumeration) {
        try (MemoryStack stack = MemoryStack.stackPush()) {
            IntBuffer count = stack.ints(0);
            Results.check(enumeration.fill(count, null), "list extensions");
            // On the heap: a GPU's list outgrows the stack.
            try (VkExtensionProperties.Buffer properties = VkExtensionProperties.calloc(count.get(0))) {
                Results.check(enumeration.fill(count, properties), "list extensions");
                return properties.stream()
                        .map(VkExtensionProperties::extensionNameString)
                        .collect(Collectors.toSet());
            }
        }
    }

    static PointerBuffer names(MemoryStack stack, List<String> extensions) {
        PointerBuffer names = stack.mallocPointer(extensions.size());
        extensions.forEach(name -> names.put(stack.UTF8(name)));
        return names.flip();
    }
}
