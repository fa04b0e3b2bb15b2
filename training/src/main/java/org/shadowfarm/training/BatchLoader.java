package org.shadowfarm.training;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.shadowfarm.common.Futures;
import org.shadowfarm.inference.Feature;
import org.shadowfarm.schema.Layout;

/** Cuts each step's batch while the step before it runs, and holds no more decoded frames than its budget allows. */
final class BatchLoader implements AutoCloseable {
    private final List<StoredFrame> frames;
    private final List<Feature> features;
    private final int views;
    private final double betweenSizes;
    private final int capacity;
    private final CropOrder order;
    private final Map<Integer, DecodedFrame> recent = new LinkedHashMap<>(16, 0.75f, true);
    private final Batch[] batches;
    private final ExecutorService worker = Executors.newSingleThreadExecutor(task -> {
        Thread thread = new Thread(task, "batch-loader");
        thread.setDaemon(true);
        return thread;
    });

    private int stepsBefore;
    private CompletableFuture<Batch> next;

    /** A loader whose first batch is that of the step after {@code stepsDone}. */
    BatchLoader(TrainingSet data, TrainingSettings settings, int views, int stepsDone) {
        Layout layout = data.layout();
        int side = Math.min(settings.recipe().crop(), Math.min(layout.width(), layout.height()));
        long budget = Math.min(
                (long) settings.cacheMegabytes() << 20, Runtime.getRuntime().maxMemory() / 2);
        this.frames = data.training();
        this.features = settings.architecture().features();
        this.views = views;
        this.betweenSizes = settings.recipe().betweenSizes();
        this.capacity =
                (int) Math.max(1, Math.min(frames.size(), budget / DecodedFrame.bytes(layout, views, features.size())));
        // An epoch covers each frame about once for each size.
        int cropsPerFrame = layout.width() * layout.height() / (side * side) * layout.sizes();
        this.order = new CropOrder(
                frames.size(), capacity, cropsPerFrame, settings.recipe().seed());
        int crops = settings.recipe().batch();
        this.batches = new Batch[] {
            Batch.empty(views, crops, features.size(), side), Batch.empty(views, crops, features.size(), side)
        };
        this.stepsBefore = stepsDone;
        this.next = CompletableFuture.supplyAsync(() -> cut(stepsDone), worker);
    }

    /** The next step's batch, which stays unchanged until the next call. */
    Batch next() {
        Batch batch = Futures.join(next);
        int following = ++stepsBefore;
        next = CompletableFuture.supplyAsync(() -> cut(following), worker);
        return batch;
    }

    private Batch cut(int index) {
        Batch batch = batches[index % batches.length];
        for (int place = 0; place < batch.crops(); place++) {
            long crop = (long) index * batch.crops() + place;
            decoded(order.frameOf(crop)).cropInto(batch, place, betweenSizes, order.randomFor(crop));
        }
        return batch;
    }

    private DecodedFrame decoded(int frame) {
        if (recent.size() == capacity && !recent.containsKey(frame)) {
            recent.remove(recent.keySet().iterator().next());
        }
        return recent.computeIfAbsent(frame, index -> new DecodedFrame(frames.get(index), views, features));
    }

    @Override
    public void close() {
        worker.shutdown();
    }
}
