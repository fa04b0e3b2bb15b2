package org.shadowfarm.vulkan;

import static org.lwjgl.vulkan.VK13.*;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkBufferCopy;
import org.lwjgl.vulkan.VkCommandBuffer;
import org.lwjgl.vulkan.VkDependencyInfo;
import org.lwjgl.vulkan.VkMemoryBarrier2;

/** The commands of one submission, while {@link Device#run} records them. */
public final class Commands {
    final VkCommandBuffer handle;

    Commands(VkCommandBuffer handle) {
        this.handle = handle;
    }

    /** Makes what {@code writer} wrote so far visible to {@code users}, which wait for it. */
    public void barrier(Stage writer, Stage... users) {
        try (MemoryStack stack = MemoryStack.stackPush()) {
            var barrier = VkMemoryBarrier2.calloc(1, stack)
                    .sType$Default()
                    .srcStageMask(writer.bits)
                    .srcAccessMask(VK_ACCESS_2_MEMORY_WRITE_BIT)
                    .dstStageMask(Stream.of(users).mapToLong(user -> user.bits).reduce(0, (a, b) -> a | b))
                    .dstAccessMask(VK_ACCESS_2_MEMORY_READ_BIT | VK_ACCESS_2_MEMORY_WRITE_BIT);
            vkCmdPipelineBarrier2(
                    handle, VkDependencyInfo.calloc(stack).sType$Default().pMemoryBarriers(barrier));
        }
    }

    /**
     * Runs a compute or ray-tracing pipeline at least {@code invocations} times. The shader numbers them with
     * {@code INVOCATION_INDEX}, and returns from the surplus.
     */
    public void launch(Bindings bindings, Struct push, int invocations) {
        if (invocations > 0) {
            bind(handle, bindings, push);
            Objects.requireNonNull(bindings.pipeline.launcher).launch(handle, invocations);
        }
    }

    /** Runs a compute pipeline on a grid of work groups. */
    public void dispatch(Bindings bindings, Struct push, int groupsX, int groupsY, int groupsZ) {
        bind(handle, bindings, push);
        vkCmdDispatch(handle, groupsX, groupsY, groupsZ);
    }

    /** Clears a layer of the images to zero, draws into it, and leaves it ready for shaders to read. */
    public void draw(Image depth, List<Image> colours, int layer, Consumer<Drawing> draws) {
        Drawing.record(handle, depth, colours, layer, draws);
    }

    /** Sets every byte to zero, in the transfer stage. */
    public void clear(Buffer buffer) {
        vkCmdFillBuffer(handle, buffer.handle(), 0, VK_WHOLE_SIZE, 0);
    }

    /** Writes up to 64 KiB to the start of a buffer, in the transfer stage. */
    public void update(Buffer buffer, Struct values) {
        try (MemoryStack stack = MemoryStack.stackPush()) {
            vkCmdUpdateBuffer(handle, buffer.handle(), 0, onStack(values, stack));
        }
    }

    public void copy(Buffer from, HostBuffer to) {
        copy(from.range(0, from.size()), to, 0);
    }

    public void copy(Buffer.Range from, HostBuffer to, long toOffset) {
        Objects.checkFromIndexSize(toOffset, from.size(), to.size());
        copy(from.buffer().handle(), from.offset(), to.handle(), toOffset, from.size());
    }

    /** Fills {@code to} from the start of {@code from}. */
    public void copy(HostBuffer from, Buffer.Range to) {
        Objects.checkFromIndexSize(0, to.size(), from.size());
        copy(from.handle(), 0, to.buffer().handle(), to.offset(), to.size());
    }

    private void copy(long from, long fromOffset, long to, long toOffset, long size) {
        try (MemoryStack stack = MemoryStack.stackPush()) {
            vkCmdCopyBuffer(
                    handle,
                    from,
                    to,
                    VkBufferCopy.calloc(1, stack)
                            .srcOffset(fromOffset)
                            .dstOffset(toOffset)
                            .size(size));
        }
    }

    static void bind(VkCommandBuffer commands, Bindings bindings, Struct push) {
        Pipeline pipeline = bindings.pipeline;
        try (MemoryStack stack = MemoryStack.stackPush()) {
            vkCmdBindPipeline(commands, pipeline.bindPoint, pipeline.handle);
            vkCmdBindDescriptorSets(
                    commands, pipeline.bindPoint, pipeline.layout.handle, 0, stack.longs(bindings.set), null);
            ByteBuffer constants =
                    stack.calloc(PipelineLayout.PUSH_BYTES).put(push.bytes()).clear();
            vkCmdPushConstants(commands, pipeline.layout.handle, pipeline.layout.stages, 0, constants);
        }
    }

    private static ByteBuffer onStack(Struct values, MemoryStack stack) {
        return stack.malloc(values.size()).put(values.bytes()).flip();
    }
}
