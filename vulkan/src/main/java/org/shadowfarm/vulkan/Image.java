package org.shadowfarm.vulkan;

import static org.lwjgl.util.vma.Vma.*;
import static org.lwjgl.vulkan.VK13.*;

import java.util.stream.IntStream;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.util.vma.VmaAllocationCreateInfo;
import org.lwjgl.vulkan.VkImageCreateInfo;
import org.lwjgl.vulkan.VkImageViewCreateInfo;
import org.shadowfarm.common.ShadowfarmException;

/** A layered image that is drawn into, layer by layer, and then read by shaders. */
public final class Image implements Resource, Bindable {
    /** 32-bit floats throughout. */
    public enum Format {
        DEPTH(VK_FORMAT_D32_SFLOAT, VK_IMAGE_ASPECT_DEPTH_BIT, VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT),
        RGBA(VK_FORMAT_R32G32B32A32_SFLOAT, VK_IMAGE_ASPECT_COLOR_BIT, VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT);

        final int vkFormat;
        final int aspect;
        private final int usage;

        Format(int vkFormat, int aspect, int usage) {
            this.vkFormat = vkFormat;
            this.aspect = aspect;
            this.usage = usage;
        }
    }

    final Format format;
    final int width;
    final int height;
    final long handle;
    final long arrayView;
    final long[] layerViews;
    private final Resources resources = new Resources();

    public Image(Device device, String name, Format format, int width, int height, int layers) {
        if (Math.max(width, height) > device.limits().imageSide()) {
            throw ShadowfarmException.badInput("The %s of %dx%d is too large: %s allows %d pixels a side."
                    .formatted(
                            name,
                            width,
                            height,
                            device.info().name(),
                            device.limits().imageSide()));
        }
        this.format = format;
        this.width = width;
        this.height = height;
        try (MemoryStack stack = MemoryStack.stackPush()) {
            var info = VkImageCreateInfo.calloc(stack)
                    .sType$Default()
                    .imageType(VK_IMAGE_TYPE_2D)
                    .format(format.vkFormat)
                    .extent(extent -> extent.set(width, height, 1))
                    .mipLevels(1)
                    .arrayLayers(layers)
                    .samples(VK_SAMPLE_COUNT_1_BIT)
                    .usage(format.usage | VK_IMAGE_USAGE_SAMPLED_BIT);
            var where = VmaAllocationCreateInfo.calloc(stack).usage(VMA_MEMORY_USAGE_AUTO_PREFER_DEVICE);
            PointerBuffer allocation = stack.mallocPointer(1);
            handle = device.create(
                    VK_OBJECT_TYPE_IMAGE,
                    name,
                    out -> vmaCreateImage(device.allocator, info, where, out, allocation, null));
            long memory = allocation.get(0);
            resources.onClose(() -> vmaDestroyImage(device.allocator, handle, memory));
        }
        arrayView = view(device, name, 0, layers);
        layerViews = IntStream.range(0, layers)
                .mapToLong(layer -> view(device, name, layer, 1))
                .toArray();
    }

    private long view(Device device, String name, int firstLayer, int layers) {
        try (MemoryStack stack = MemoryStack.stackPush()) {
            var info = VkImageViewCreateInfo.calloc(stack)
                    .sType$Default()
                    .image(handle)
                    .viewType(VK_IMAGE_VIEW_TYPE_2D_ARRAY)
                    .format(format.vkFormat)
                    .subresourceRange(range -> range.set(format.aspect, 0, 1, firstLayer, layers));
            long view = device.create(
                    VK_OBJECT_TYPE_IMAGE_VIEW, name, out -> vkCreateImageView(device.handle, info, null, out));
            resources.onClose(() -> vkDestroyImageView(device.handle, view, null));
            return view;
        }
    }

    @Override
    public void close() {
        resources.close();
    }
}
