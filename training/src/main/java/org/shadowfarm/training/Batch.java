package org.shadowfarm.training;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;

/**
 * One step's square crops.
 *
 * @param features for each view, [crops, channels, side, side], with the emitter's size added
 * @param valid for each view, [crops, side, side]: 1 where the pixel counts, else 0
 * @param target [crops, side, side]
 */
record Batch(int crops, int channels, int side, float[][] features, float[][] valid, float[] target) {
    static Batch empty(int views, int crops, int channels, int side) {
        int pixels = Math.multiplyExact(crops, side * side);
        return new Batch(
                crops,
                channels,
                side,
                new float[views][Math.multiplyExact(channels, pixels)],
                new float[views][pixels],
                new float[pixels]);
    }

    int views() {
        return features.length;
    }

    NDArray features(NDManager scope, int view) {
        return Torch.tensor(scope, features[view], crops, channels, side, side);
    }

    NDArray valid(NDManager scope, int view) {
        return Torch.tensor(scope, valid[view], crops, 1, side, side);
    }

    NDArray target(NDManager scope) {
        return Torch.tensor(scope, target, crops, 1, side, side);
    }
}
