package org.shadowfarm.vulkan;

import static org.lwjgl.vulkan.VK13.*;

import java.util.Objects;
import java.util.stream.IntStream;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkQueryPoolCreateInfo;

/** Times the parts of one submission with the device's own clock. */
public final class Timestamps implements Resource {
    private final Device device;
    private final int capacity;
    private final long pool;
    private int marks;

    /** For up to {@code intervals} calls of {@link #mark} after each {@link #start}. */
    public Timestamps(Device device, int intervals) {
        this.device = device;
        capacity = intervals + 1;
        try (MemoryStack stack = MemoryStack.stackPush()) {
            var info = VkQueryPoolCreateInfo.calloc(stack)
                    .sType$Default()
                    .queryType(VK_QUERY_TYPE_TIMESTAMP)
                    .queryCount(capacity);
            pool = device.create(
                    VK_OBJECT_TYPE_QUERY_POOL, "timestamps", out -> vkCreateQueryPool(device.handle, info, null, out));
        }
    }

    public void start(Commands commands) {
        vkCmdResetQueryPool(commands.handle, pool, 0, capacity);
        marks = 0;
        mark(commands);
    }

    /** Ends an interval once all earlier commands are done, and begins the next. */
    public void mark(Commands commands) {
        vkCmdWriteTimestamp2(commands.handle, Stage.ANY.bits, pool, Objects.checkIndex(marks++, capacity));
    }

    /** The length of each interval since the start, once the submissions have run. */
    public double[] seconds() {
        long[] ticks = new long[marks];
        Results.check(
                vkGetQueryPoolResults(
                        device.handle,
                        pool,
                        0,
                        marks,
                        ticks,
                        Long.BYTES,
                        VK_QUERY_RESULT_64_BIT | VK_QUERY_RESULT_WAIT_BIT),
                "read its clock");
        return IntStream.range(1, marks)
                .mapToDouble(mark -> (ticks[mark] - ticks[mark - 1]) * device.physical.nanosPerTick * 1e-9)
                .toArray();
    }

    @Override
    public void close() {
        vkDestroyQueryPool(device.handle, pool, null);
    }
}
