package org.shadowfarm.vulkan;

import static org.lwjgl.vulkan.EXTDebugUtils.*;
import static org.lwjgl.vulkan.EXTValidationFeatures.*;
import static org.lwjgl.vulkan.KHRPortabilityEnumeration.*;
import static org.lwjgl.vulkan.VK13.*;
import static org.shadowfarm.vulkan.Results.check;

import java.nio.IntBuffer;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VK;
import org.lwjgl.vulkan.VkApplicationInfo;
import org.lwjgl.vulkan.VkDebugUtilsMessengerCallbackDataEXT;
import org.lwjgl.vulkan.VkDebugUtilsMessengerCallbackEXT;
import org.lwjgl.vulkan.VkDebugUtilsMessengerCreateInfoEXT;
import org.lwjgl.vulkan.VkInstance;
import org.lwjgl.vulkan.VkInstanceCreateInfo;
import org.lwjgl.vulkan.VkPhysicalDevice;
import org.lwjgl.vulkan.VkValidationFeaturesEXT;
import org.shadowfarm.common.ShadowfarmException;

/** The connection to the machine's Vulkan drivers, and to the validation layer where that is asked for. */
final class Instance implements Resource {
    private static final String VALIDATION_LAYER = "VK_LAYER_KHRONOS_validation";
    private static final String NO_DRIVER = "No Vulkan driver was found. Install the GPU vendor's Vulkan driver (on a"
            + " cluster node its ICD file is often missing; VK_ICD_FILENAMES can name it), or Mesa's software driver"
            + " (Debian: libvulkan1 and mesa-vulkan-drivers, which 'make demo' installs).";

    final VkInstance handle;
    final boolean debugUtils;
    private final Resources resources;
    private final Queue<String> validationMessages = new ConcurrentLinkedQueue<>();

    static Instance open(boolean validate) {
        try {
            VK.getFunctionProvider();
        } catch (LinkageError | IllegalStateException e) {
            throw ShadowfarmException.failed(NO_DRIVER + " The loader said: " + e.getMessage(), e);
        }
        return Resources.build(resources -> new Instance(resources, validate));
    }

    private Instance(Resources resources, boolean validate) {
        this.resources = resources;
        Set<String> available = Extensions.list(
                (count, properties) -> vkEnumerateInstanceExtensionProperties((String) null, count, properties));
        debugUtils = validate || available.contains(VK_EXT_DEBUG_UTILS_EXTENSION_NAME);
        try (MemoryStack stack = MemoryStack.stackPush()) {
            VkInstanceCreateInfo info = VkInstanceCreateInfo.calloc(stack)
                    .sType$Default()
                    .pApplicationInfo(VkApplicationInfo.calloc(stack)
                            .sType$Default()
                            .pApplicationName(stack.UTF8("shadowfarm"))
                            .apiVersion(VK_API_VERSION_1_3));
            List<String> extensions = new ArrayList<>();
            if (debugUtils) {
                extensions.add(VK_EXT_DEBUG_UTILS_EXTENSION_NAME);
            }
            if (available.contains(VK_KHR_PORTABILITY_ENUMERATION_EXTENSION_NAME)) {
                extensions.add(VK_KHR_PORTABILITY_ENUMERATION_EXTENSION_NAME);
                info.flags(VK_INSTANCE_CREATE_ENUMERATE_PORTABILITY_BIT_KHR);
            }
            if (validate) {
                extensions.add(VK_EXT_VALIDATION_FEATURES_EXTENSION_NAME);
                info.ppEnabledLayerNames(stack.pointers(stack.UTF8(VALIDATION_LAYER)))
                        .pNext(VkValidationFeaturesEXT.calloc(stack)
                                .sType$Default()
                                .pEnabledValidationFeatures(
                                        stack.ints(VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT)));
            }
            handle = create(info.ppEnabledExtensionNames(Extensions.names(stack, extensions)), stack);
            resources.onClose(() -> vkDestroyInstance(handle, null));
            if (validate) {
                listen(stack);
            }
        }
    }

    private static VkInstance create(VkInstanceCreateInfo info, MemoryStack stack) {
        PointerBuffer created = stack.mallocPointer(1);
        int result = vkCreateInstance(info, null, created);
        if (result == VK_ERROR_INCOMPATIBLE_DRIVER || result == VK_ERROR_INITIALIZATION_FAILED) {
            throw ShadowfarmException.failed(NO_DRIVER);
        }
        if (result == VK_ERROR_LAYER_NOT_PRESENT) {
            throw ShadowfarmException.failed("Validation was asked for, but " + VALIDATION_LAYER
                    + " is not installed (Debian: vulkan-validationlayers).");
        }
        check(result, "start");
        return new VkInstance(created.get(0), info);
    }

    private void listen(MemoryStack stack) {
        VkDebugUtilsMessengerCallbackEXT callback =
                VkDebugUtilsMessengerCallbackEXT.create((severity, type, data, user) -> {
                    validationMessages.add(String.valueOf(
                            VkDebugUtilsMessengerCallbackDataEXT.create(data).pMessageString()));
                    return VK_FALSE;
                });
        resources.onClose(callback::free);
        VkDebugUtilsMessengerCreateInfoEXT info = VkDebugUtilsMessengerCreateInfoEXT.calloc(stack)
                .sType$Default()
                .messageSeverity(
                        VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT | VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT)
                .messageType(VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT
                        | VK_DEBUG_UTILS_MESSAGE_TYPE_PERFORMANCE_BIT_EXT)
                .pfnUserCallback(callback);
        LongBuffer created = stack.mallocLong(1);
        check(vkCreateDebugUtilsMessengerEXT(handle, info, null, created), "listen to the validation layer");
        long messenger = created.get(0);
        resources.onClose(() -> vkDestroyDebugUtilsMessengerEXT(handle, messenger, null));
    }

    /** The devices, of which there is at least one. */
    List<PhysicalDevice> devices() {
        try (MemoryStack stack = MemoryStack.stackPush()) {
            IntBuffer count = stack.ints(0);
            if (vkEnumeratePhysicalDevices(handle, count, null) < VK_SUCCESS || count.get(0) == 0) {
                throw ShadowfarmException.failed(NO_DRIVER);
            }
            PointerBuffer handles = stack.mallocPointer(count.get(0));
            check(vkEnumeratePhysicalDevices(handle, count, handles), "list the devices");
            return IntStream.range(0, count.get(0))
                    .mapToObj(index -> new PhysicalDevice(index, new VkPhysicalDevice(handles.get(index), handle)))
                    .toList();
        }
    }

    /** Throws if the validation layer has said anything since the last call. */
    void requireValid() {
        if (!validationMessages.isEmpty()) {
            String messages = String.join("\n", validationMessages);
            validationMessages.clear();
            throw new IllegalStateException("Vulkan validation: " + messages);
        }
    }

    @Override
    public void close() {
        resources.close();
    }
}
