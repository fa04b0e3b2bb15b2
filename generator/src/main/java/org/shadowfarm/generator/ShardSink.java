package org.shadowfarm.generator;

import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;
import org.shadowfarm.common.Futures;
import org.shadowfarm.schema.Field;
import org.shadowfarm.schema.Frame;
import org.shadowfarm.schema.Metadata;
import org.shadowfarm.schema.ShardFormat;
import org.shadowfarm.schema.ShardWriter;
import org.shadowfarm.schema.Tensor;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Turns rendered frames into published shards, on threads of its own, while the device renders the next frame. One thread
 * copies and writes; as many as the process has cores compress.
 */
final class ShardSink {
    private static final Logger LOG = LoggerFactory.getLogger(ShardSink.class);

    private final Assignment assignment;
    private final SceneFolder folder;
    private final Metadata metadata;
    private final Queue<Thread> threads = new ConcurrentLinkedQueue<>();
    private final LongAdder cpuNanos = new LongAdder();
    private final ExecutorService writing = Executors.newSingleThreadExecutor(this::thread);
    private final ExecutorService compressing =
            Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors(), this::thread);

    /** The writer reads a frame's arrays until it has the next frame, so two sets take turns. */
    private final Deque<Map<Field, Tensor>> arrays = new ArrayDeque<>();

    /** A shard waits in memory until it is whole. One that would outgrow this is published early. */
    private final long memoryForShard;

    private final List<Integer> frames = new ArrayList<>();
    private @Nullable ShardWriter writer;
    private CompletableFuture<Void> copied = CompletableFuture.completedFuture(null);
    private CompletableFuture<Void> written = copied;

    ShardSink(Assignment assignment, Metadata metadata) {
        this.assignment = assignment;
        this.metadata = metadata;
        folder = assignment.folder();
        memoryForShard =
                (Runtime.getRuntime().maxMemory() - 2 * assignment.settings().frameBytes()) / 2;
    }

    private Thread thread(Runnable work) {
        Runnable counted = () -> {
            work.run();
            cpuNanos.add(ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime());
        };
        Thread thread = new Thread(counted, "shard writer");
        threads.add(thread);
        return thread;
    }

    /** The CPU time that copying, compressing and writing took. To be called after {@link #close}. */
    double cpuSeconds() {
        try {
            for (Thread thread : threads) {
                thread.join();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return cpuNanos.sum() * 1e-9;
    }

    /** Takes over the staging memory until {@link #awaitStaging} returns. A shard's frames must be evenly spaced. */
    void accept(int frame, Staging staging, boolean endsShard) {
        CompletableFuture<Map<Field, Tensor>> tensors = written.thenApplyAsync(unused -> takeFrom(staging), writing);
        copied = tensors.thenAccept(unused -> {});
        written = tensors.thenAcceptAsync(filled -> add(new Frame(frame, filled), endsShard), writing);
    }

    /** Throws what went wrong with an earlier frame. */
    void awaitStaging() {
        Futures.join(copied);
    }

    private Map<Field, Tensor> takeFrom(Staging staging) {
        Map<Field, Tensor> tensors =
                arrays.size() < 2 ? assignment.settings().shape().allocate() : arrays.remove();
        arrays.add(tensors);
        staging.copyTo(tensors);
        return tensors;
    }

    private void add(Frame frame, boolean endsShard) {
        if (writer == null) {
            writer = new ShardWriter(
                    pathOf(List.of(frame.number())),
                    ShardFormat.SHARD,
                    assignment.settings().trace().sizes(),
                    metadata,
                    compressing);
        }
        writer.add(frame);
        frames.add(frame.number());
        if (endsShard) {
            publish();
        } else if (writer.compressedBytes() > memoryForShard) {
            LOG.warn("Ending a shard after {} frames, as more would not fit in memory.", frames.size());
            publish();
        }
    }

    private void publish() {
        if (writer != null) {
            Path path = pathOf(frames);
            writer.commitAs(path);
            writer = null;
            frames.clear();
            folder.confirm(path);
            Overlaps.resolve(folder, assignment.trajectory().name());
        }
    }

    private Path pathOf(List<Integer> held) {
        return folder.pathOf(assignment.trajectory().name(), FrameRun.leading(held, held.size()));
    }

    /**
     * Publishes the frames that it still holds, whatever stopped the rendering, and waits for that. A failure here takes
     * the place of an interruption, which would promise that every finished frame is on disk.
     */
    void close() {
        try {
            Futures.join(written.thenRunAsync(this::publish, writing));
        } finally {
            writing.shutdown();
            compressing.shutdownNow();
        }
    }
}
