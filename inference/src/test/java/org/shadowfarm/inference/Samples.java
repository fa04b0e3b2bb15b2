package org.shadowfarm.inference;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.shadowfarm.inference.graph.InitialWeights;
import org.shadowfarm.inference.graph.Tensor;
import org.shadowfarm.schema.Mask;

/** Seeded models and inputs. */
public final class Samples {
    public static final Provenance PROVENANCE = new Provenance(64, 32, 60, 60, List.of(0f, 4f), "none", 0);
    public static final Architecture SMALL = Architecture.of(Architecture.Variant.OPTIMISED, 3, Feature.STANDARD);

    private Samples() {}

    /** Random weights and biases throughout, with an output that spreads over the range between 0 and 1. */
    public static Model model(Architecture architecture) {
        Random random = new Random(1);
        Map<String, Tensor> tensors = new LinkedHashMap<>(InitialWeights.of(architecture, 7));
        tensors.forEach((name, tensor) -> {
            float[] values = tensor.values();
            for (int i = 0; i < values.length; i++) {
                values[i] *= name.equals("output.weight") ? 2 : 1;
                values[i] += name.endsWith(".bias") ? 0.05f * (float) random.nextGaussian() : 0;
            }
        });
        return Model.of(architecture, PROVENANCE, tensors);
    }

    public static NetworkInput input(List<Feature> features, int width, int height) {
        byte[] mask = new byte[width * height];
        Arrays.fill(mask, Mask.VALID);
        return new NetworkInput(width, height, features, uniform(features.size() * mask.length, -1, 2, 3), mask);
    }

    public static float[] uniform(int count, float from, float to, long seed) {
        Random random = new Random(seed);
        float[] values = new float[count];
        for (int i = 0; i < count; i++) {
            values[i] = random.nextFloat(from, to);
        }
        return values;
    }

    public static double largestDifference(float[] first, float[] second) {
        if (first.length != second.length) {
            throw new AssertionError(first.length + " values against " + second.length);
        }
        double largest = 0;
        for (int i = 0; i < first.length; i++) {
            largest = Math.max(largest, Math.abs(first[i] - second[i]));
        }
        return largest;
    }
}
