package org.shadowfarm.training;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.Shape;
import ai.djl.nn.Activation;
import ai.djl.nn.pooling.Pool;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.shadowfarm.common.ShadowfarmException;
import org.shadowfarm.inference.graph.Safetensors;

/** The first three blocks of VGG-19. Its maps are the blocks' ends: relu1_2, relu2_2 and relu3_4. */
final class Vgg19 implements Perception {
    /** Each block's convolutions, by their index in torchvision's {@code features}. */
    private static final List<List<Integer>> BLOCKS = List.of(List.of(0, 2), List.of(5, 7), List.of(10, 12, 14, 16));

    private static final float[] IMAGENET_MEAN = {0.485f, 0.456f, 0.406f};
    private static final float[] IMAGENET_DEVIATION = {0.229f, 0.224f, 0.225f};
    private static final Shape SQUARE = new Shape(2, 2);

    private record Layer(NDArray weight, NDArray bias) {}

    private final List<List<Layer>> blocks = new ArrayList<>();
    private final NDArray mean;
    private final NDArray deviation;

    /** Loads torchvision's {@code vgg19} state dictionary from a safetensors file. */
    Vgg19(NDManager manager, Path file) {
        Safetensors weights = Safetensors.read(file);
        mean = Torch.tensor(manager, IMAGENET_MEAN, 3, 1, 1);
        deviation = Torch.tensor(manager, IMAGENET_DEVIATION, 3, 1, 1);
        int inputs = 3;
        for (List<Integer> indices : BLOCKS) {
            int outputs = 64 << blocks.size();
            List<Layer> block = new ArrayList<>();
            for (int index : indices) {
                String name = "features." + index;
                if (!weights.has(name + ".weight")) {
                    throw ShadowfarmException.badInput(file + " has no tensor " + name
                            + ".weight. --vgg needs the state dictionary of torchvision's vgg19.");
                }
                block.add(new Layer(
                        Torch.tensor(manager, weights.tensor(name + ".weight", outputs, inputs, 3, 3)),
                        Torch.tensor(manager, weights.tensor(name + ".bias", outputs))));
                inputs = outputs;
            }
            blocks.add(block);
        }
    }

    @Override
    public List<NDArray> maps(NDArray image) {
        List<NDArray> maps = new ArrayList<>();
        NDArray current = image.sub(mean).div(deviation); // Broadcasting makes grey into three colours.
        for (List<Layer> block : blocks) {
            if (!maps.isEmpty()) {
                current = Pool.maxPool2d(current, SQUARE, SQUARE, new Shape(0, 0), false);
            }
            for (Layer layer : block) {
                current = Activation.relu(Torch.convolve(current, layer.weight(), layer.bias()));
            }
            maps.add(current);
        }
        return maps;
    }
}
