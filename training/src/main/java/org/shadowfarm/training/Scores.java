package org.shadowfarm.training;

import java.util.List;
import org.shadowfarm.common.StopRequest;
import org.shadowfarm.inference.Feature;
import org.shadowfarm.inference.NetworkInput;
import org.shadowfarm.schema.Mask;

/** How far networks are from the targets of whole frames. */
final class Scores {
    private Scores() {}

    /**
     * Each network's mean squared error over valid pixels. The frames take the emitter sizes in turn, and are gone through
     * again if there are fewer frames than sizes.
     */
    static double[] meanSquaredErrors(
            List<TorchNetwork> networks, List<Feature> features, List<StoredFrame> frames, StopRequest stop) {
        List<Float> sizes = frames.get(0).sizes();
        double[] errors = new double[networks.size()];
        long valid = 0;
        for (int image = 0; image < Math.max(frames.size(), sizes.size()); image++) {
            StoredFrame frame = frames.get(image % frames.size());
            NetworkInput input = frame.input(0, features);
            float[] values = input.withSize(sizes.get(image % sizes.size()));
            float[] target = frame.target(image % sizes.size());
            for (int i = 0; i < errors.length; i++) {
                stop.throwIfRequested();
                float[] prediction = networks.get(i).predict(values, input.width(), input.height());
                errors[i] += squaredError(prediction, target, input.mask());
            }
            valid += countValid(input.mask());
        }
        for (int i = 0; i < errors.length; i++) {
            errors[i] /= Math.max(1, valid);
        }
        return errors;
    }

    static long countValid(byte[] mask) {
        long count = 0;
        for (byte value : mask) {
            count += value == Mask.VALID ? 1 : 0;
        }
        return count;
    }

    private static double squaredError(float[] prediction, float[] target, byte[] mask) {
        double sum = 0;
        for (int i = 0; i < mask.length; i++) {
            double difference = prediction[i] - target[i];
            sum += mask[i] == Mask.VALID ? difference * difference : 0;
        }
        return sum;
    }
}
