package org.shadowfarm.training;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.shadowfarm.common.ShadowfarmException;
import org.shadowfarm.inference.Architecture;
import org.shadowfarm.inference.Model;

/**
 * What a training run does. Errors name the values by the options of {@code train}.
 *
 * @param datasets folders or shards to learn from
 * @param heldOut folders or shards to test on; if empty, those whose split is "validation", else some of the frames
 * @param start a model of that architecture to take the first weights from
 * @param vgg torchvision's VGG-19 as safetensors; without it an edge loss stands in
 * @param bfloat16 whether the steps run the layers in bfloat16, on a CPU that has it
 * @param threads libtorch's threads
 * @param cacheMegabytes the memory for decoded frames
 */
public record TrainingSettings(
        List<Path> datasets,
        List<Path> heldOut,
        Architecture architecture,
        @Nullable Model start,
        @Nullable Path vgg,
        Recipe recipe,
        boolean bfloat16,
        int threads,
        int cacheMegabytes) {
    /**
     * The numbers that decide the result.
     *
     * @param perturbations the perturbed views in the loss; if null, as many as the shards hold, up to the paper's 3
     * @param squaredWeight how much squared error the loss adds to the paper's terms
     * @param betweenSizes the chance that a crop's size moves toward the next larger one, with a blend of both targets
     */
    public record Recipe(
            int steps,
            int batch,
            int crop,
            double learningRate,
            @Nullable Integer perturbations,
            double squaredWeight,
            double betweenSizes,
            int testEvery,
            long seed) {
        static final int MIN_CROP = 8;

        public Recipe {
            require(steps >= 1, "--steps must be 1 or more.");
            require(batch >= 1, "--batch must be 1 or more.");
            require(crop >= MIN_CROP, "--crop must be " + MIN_CROP + " or more.");
            require(learningRate > 0 && Double.isFinite(learningRate), "--learning-rate must be a number above 0.");
            require(perturbations == null || perturbations >= 0, "--perturbations must be 0 or more.");
            require(squaredWeight >= 0 && Double.isFinite(squaredWeight), "--squared-weight must be 0 or more.");
            require(betweenSizes >= 0 && betweenSizes <= 1, "--between-sizes must be from 0 to 1.");
            require(testEvery >= 1, "--test-every must be 1 or more.");
        }

        /** A short ramp up, then a straight line down to zero just after the last step. Steps count from 1. */
        double learningRateAt(int step) {
            double rampUp = step / Math.min(100, 1 + steps / 20.0);
            return learningRate * Math.min(rampUp, (steps - step + 1.0) / steps);
        }
    }

    public TrainingSettings {
        datasets = List.copyOf(datasets);
        heldOut = List.copyOf(heldOut);
        require(!datasets.isEmpty(), "Name at least one data set to train on.");
        require(threads >= 1, "--threads must be 1 or more.");
        require(cacheMegabytes >= 1, "--cache must be 1 or more.");
        require(
                start == null || start.architecture().equals(architecture),
                "The model of --start-from has another architecture. Leave out --levels, --variant and --features.");
    }

    private static void require(boolean holds, String message) {
        if (!holds) {
            throw ShadowfarmException.badInput(message);
        }
    }
}
