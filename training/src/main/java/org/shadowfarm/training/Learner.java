package org.shadowfarm.training;

import ai.djl.ndarray.NDManager;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.shadowfarm.inference.graph.Network;
import org.shadowfarm.inference.graph.Safetensors;
import org.shadowfarm.inference.graph.Tensor;

/** A network under training: its parameters, its optimiser, and the step that improves them. */
final class Learner implements AutoCloseable {
    private final NDManager manager;
    private final TorchNetwork network;
    private final Optimiser optimiser;
    private final Loss loss;

    /** Starts from a checkpoint that holds a {@link #state}, or else from those weights. */
    Learner(
            NDManager parent,
            Network definition,
            Map<String, Tensor> weights,
            Optional<Safetensors> checkpoint,
            Loss loss) {
        Map<String, Tensor> parameters = new LinkedHashMap<>(weights);
        checkpoint.ifPresent(file -> parameters.replaceAll((name, tensor) -> file.tensor(name, tensor.shape())));
        this.manager = parent.newSubManager();
        this.network = new TorchNetwork(manager, definition, parameters);
        this.optimiser = new Optimiser(
                manager,
                network.parameters(),
                (name, shape) ->
                        checkpoint.map(file -> file.tensor(name, shape)).orElseGet(() -> zeros(shape)));
        this.loss = loss;
    }

    TorchNetwork network() {
        return network;
    }

    /** Takes step number {@code step}, counted from 1, and returns the batch's loss before it. */
    float learn(Batch batch, int step, double learningRate) {
        float value;
        try (NDManager scope = manager.newSubManager()) {
            value = Torch.backward(() -> loss.of(network, batch, scope));
        }
        optimiser.step(step, learningRate);
        return value;
    }

    /** What a checkpoint must hold. */
    List<Map<String, Tensor>> state() {
        return List.of(network.download(), optimiser.download());
    }

    private static Tensor zeros(long[] shape) {
        return new Tensor(shape, new float[(int) Arrays.stream(shape).reduce(1, Math::multiplyExact)]);
    }

    @Override
    public void close() {
        manager.close();
    }
}
