package org.shadowfarm.training;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.shadowfarm.inference.graph.Network;
import org.shadowfarm.inference.graph.Tensor;

/** A network with its parameters in libtorch. Results belong to the manager of the input. */
final class TorchNetwork implements AutoCloseable {
    private final NDManager manager;
    private final Network network;
    private final int alignment;
    private final Map<String, NDArray> parameters = new LinkedHashMap<>();

    TorchNetwork(NDManager parent, Network network, Map<String, Tensor> tensors) {
        this.manager = parent.newSubManager();
        this.network = network;
        this.alignment = network.alignment();
        tensors.forEach((name, tensor) -> parameters.put(name, Torch.tensor(manager, tensor)));
        parameters.values().forEach(parameter -> parameter.setRequiresGradient(true));
    }

    Map<String, NDArray> parameters() {
        return parameters;
    }

    Map<String, Tensor> download() {
        Map<String, Tensor> tensors = new LinkedHashMap<>();
        parameters.forEach((name, parameter) -> tensors.put(name, Torch.download(parameter)));
        return tensors;
    }

    /** The output before it is clamped, with a path for gradients. */
    NDArray unclamped(NDArray features, Arithmetic arithmetic) {
        return run(features, this::parameter, arithmetic);
    }

    /** Visibility. Autograd records nothing of it, wherever it is called. */
    NDArray predict(NDArray features, Arithmetic arithmetic) {
        return run(features, name -> Torch.borrow(parameter(name), features.getManager()), arithmetic)
                .clip(0, 1);
    }

    /** Visibility for one image, whose channels follow one another. */
    float[] predict(float[] features, int width, int height) {
        try (NDManager scope = manager.newSubManager()) {
            return predict(Torch.tensor(scope, features, 1, network.inputChannels(), height, width), Arithmetic.SINGLE)
                    .toFloatArray();
        }
    }

    private NDArray run(NDArray features, Function<String, NDArray> source, Arithmetic arithmetic) {
        NDArray padded = pad(pad(features, 2), 3);
        NDArray output = network.apply(new TorchOperations(source, arithmetic), padded);
        return padded.getShape().equals(features.getShape())
                ? output
                : output.get(":, :, :{}, :{}", features.size(2), features.size(3));
    }

    private NDArray pad(NDArray image, int axis) {
        long missing = Math.floorMod(-image.size(axis), alignment);
        if (missing == 0) {
            return image;
        }
        NDArray last = image.get(axis == 2 ? ":, :, -1:" : ":, :, :, -1:");
        return image.concat(last.repeat(axis, missing), axis);
    }

    private NDArray parameter(String name) {
        return Objects.requireNonNull(parameters.get(name), name);
    }

    @Override
    public void close() {
        manager.close();
    }
}
