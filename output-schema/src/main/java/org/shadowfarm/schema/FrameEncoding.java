package org.shadowfarm.schema;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.FutureTask;
import org.shadowfarm.common.ShadowfarmException;

/** One frame on its way to compressed bytes, with one task for each image. */
final class FrameEncoding {
    private final int number;
    private final Layout layout;
    private final Map<Field, EncodedDataset> finished = new EnumMap<>(Field.class);
    private final Map<Field, List<FutureTask<PlaneEncoder.Encoded>>> tasks = new EnumMap<>(Field.class);

    FrameEncoding(Frame frame) {
        // The tasks hold a tensor each and not the frame, so that its arrays are freed one by one.
        int frameNumber = frame.number();
        number = frameNumber;
        layout = frame.layout();
        frame.tensors().forEach((field, tensor) -> {
            if (field.isMatrix()) {
                finished.put(field, EncodedDataset.Plain.matrices(frameNumber, field, (FloatTensor) tensor));
                return;
            }
            List<FutureTask<PlaneEncoder.Encoded>> planes = new ArrayList<>();
            for (int i = 0; i < tensor.shape().planes(); i++) {
                int plane = i;
                planes.add(new FutureTask<>(() -> PlaneEncoder.encode(frameNumber, field, tensor, plane)));
            }
            tasks.put(field, planes);
        });
    }

    int number() {
        return number;
    }

    void startOn(Executor executor) {
        tasks.values().forEach(planes -> planes.forEach(executor::execute));
    }

    /** Runs the tasks that no thread has begun and waits for the rest, so a busy executor cannot block it. */
    Map<Field, EncodedDataset> finish() {
        tasks.values().forEach(planes -> planes.forEach(FutureTask::run));
        tasks.forEach((field, planes) -> finished.put(
                field,
                EncodedDataset.Images.join(
                        field,
                        field.shape(layout),
                        planes.stream().map(FrameEncoding::result).toList())));
        return finished;
    }

    void cancel() {
        tasks.values().forEach(planes -> planes.forEach(task -> task.cancel(false)));
    }

    private static PlaneEncoder.Encoded result(FutureTask<PlaneEncoder.Encoded> task) {
        try {
            return task.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw ShadowfarmException.interrupted("Interrupted while compressing a frame.");
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException failure ? failure : new IllegalStateException(e);
        }
    }
}
