package org.shadowfarm.vulkan;

import static org.lwjgl.vulkan.VK13.*;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkCommandBuffer;
import org.lwjgl.vulkan.VkDependencyInfo;
import org.lwjgl.vulkan.VkImageMemoryBarrier2;
import org.lwjgl.vulkan.VkRect2D;
import org.lwjgl.vulkan.VkRenderingAttachmentInfo;
import org.lwjgl.vulkan.VkRenderingInfo;
import org.lwjgl.vulkan.VkViewport;

/** A pass that draws into one layer of some images. Begun by {@link Commands#draw}. */
public final class Drawing {
    private final VkCommandBuffer commands;

    private Drawing(VkCommandBuffer commands) {
        this.commands = commands;
    }

    static void record(VkCommandBuffer commands, Image depth, List<Image> colours, int layer, Consumer<Drawing> draws) {
        List<Image> all = Stream.concat(Stream.of(depth), colours.stream()).toList();
        // Earlier readers finish before the images are cleared.
        transition(commands, all, layer, VK_IMAGE_LAYOUT_UNDEFINED, VK_IMAGE_LAYOUT_ATTACHMENT_OPTIMAL);
        try (MemoryStack stack = MemoryStack.stackPush()) {
            var attachments = VkRenderingAttachmentInfo.calloc(all.size(), stack);
            for (int i = 0; i < all.size(); i++) {
                attachments
                        .get(i)
                        .sType$Default()
                        .imageView(all.get(i).layerViews[layer])
                        .imageLayout(VK_IMAGE_LAYOUT_ATTACHMENT_OPTIMAL)
                        .loadOp(VK_ATTACHMENT_LOAD_OP_CLEAR)
                        .storeOp(VK_ATTACHMENT_STORE_OP_STORE);
            }
            var area = VkRect2D.calloc(1, stack).extent(extent -> extent.set(depth.width, depth.height));
            vkCmdBeginRendering(
                    commands,
                    VkRenderingInfo.calloc(stack)
                            .sType$Default()
                            .renderArea(area.get(0))
                            .layerCount(1)
                            .pDepthAttachment(attachments.get(0))
                            .pColorAttachments(attachments.slice(1, colours.size())));
            vkCmdSetViewport(
                    commands,
                    0,
                    VkViewport.calloc(1, stack)
                            .width(depth.width)
                            .height(depth.height)
                            .maxDepth(1));
            vkCmdSetScissor(commands, 0, area);
        }
        draws.accept(new Drawing(commands));
        vkCmdEndRendering(commands);
        // What was drawn reaches the shaders that follow.
        transition(commands, all, layer, VK_IMAGE_LAYOUT_ATTACHMENT_OPTIMAL, VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL);
    }

    /** Draws instances of an indexed mesh, with one buffer of {@code vec3} for each vertex attribute. */
    public void triangles(
            Bindings bindings, Struct push, List<Buffer> attributes, Buffer indices, int firstInstance, int instances) {
        Commands.bind(commands, bindings, push);
        long[] buffers = attributes.stream().mapToLong(Buffer::handle).toArray();
        vkCmdBindVertexBuffers(commands, 0, buffers, new long[buffers.length]);
        vkCmdBindIndexBuffer(commands, indices.handle(), 0, VK_INDEX_TYPE_UINT32);
        vkCmdDrawIndexed(commands, (int) (indices.size() / Integer.BYTES), instances, 0, 0, firstInstance);
    }

    private static void transition(VkCommandBuffer commands, List<Image> images, int layer, int from, int to) {
        try (MemoryStack stack = MemoryStack.stackPush()) {
            var barriers = VkImageMemoryBarrier2.calloc(images.size(), stack);
            long users = Stage.GRAPHICS.bits | Stage.COMPUTE.bits;
            for (int i = 0; i < images.size(); i++) {
                Image image = images.get(i);
                barriers.get(i)
                        .sType$Default()
                        .srcStageMask(users)
                        .srcAccessMask(VK_ACCESS_2_MEMORY_WRITE_BIT)
                        .dstStageMask(users)
                        .dstAccessMask(VK_ACCESS_2_MEMORY_READ_BIT | VK_ACCESS_2_MEMORY_WRITE_BIT)
                        .oldLayout(from)
                        .newLayout(to)
                        .srcQueueFamilyIndex(VK_QUEUE_FAMILY_IGNORED)
                        .dstQueueFamilyIndex(VK_QUEUE_FAMILY_IGNORED)
                        .image(image.handle)
                        .subresourceRange(range -> range.set(image.format.aspect, 0, 1, layer, 1));
            }
            vkCmdPipelineBarrier2(
                    commands, VkDependencyInfo.calloc(stack).sType$Default().pImageMemoryBarriers(barriers));
        }
    }
}
