package org.shadowfarm.inference.graph;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;

/** Seeded weights to start training from. */
public final class InitialWeights {
    /** The untrained output lies near the middle of its range, where the clamp takes no gradient away. */
    private static final float OUTPUT_BIAS = 0.5f;

    private static final double OUTPUT_GAIN = 0.05;

    private InitialWeights() {}

    /** Normal weights that keep the variance through each ReLU (He et al. 2015). */
    public static Map<String, Tensor> of(Network network, long seed) {
        Random random = new Random(seed);
        Map<String, Tensor> tensors = new LinkedHashMap<>();
        for (Convolution layer : network.convolutions()) {
            int fanIn = layer.weightCount() / layer.outputs();
            double deviation = (layer.rectified() ? Math.sqrt(2) : OUTPUT_GAIN) / Math.sqrt(fanIn);
            float[] weights = new float[layer.weightCount()];
            for (int i = 0; i < weights.length; i++) {
                weights[i] = (float) (deviation * random.nextGaussian());
            }
            float[] biases = new float[layer.outputs()];
            // Only the first output channel is a level: any others are detail on top of it.
            biases[0] = layer.rectified() ? 0 : OUTPUT_BIAS;
            tensors.put(layer.weightName(), new Tensor(layer.weightShape(), weights));
            tensors.put(layer.biasName(), new Tensor(layer.biasShape(), biases));
        }
        return tensors;
    }
}
