package org.shadowfarm.training;

import ai.djl.ndarray.NDManager;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.shadowfarm.common.Progress;
import org.shadowfarm.common.ShadowfarmException;
import org.shadowfarm.inference.Feature;
import org.shadowfarm.inference.Model;
import org.shadowfarm.inference.NetworkInput;
import org.shadowfarm.schema.DataSet;
import org.shadowfarm.schema.Mask;

/**
 * How much a model's output depends on each input: the paper's equation 1, on the magnitude of the change.
 *
 * @param images how many pairs of a frame and a size the means are taken over
 * @param channels in the order of the model's inputs
 */
public record Sensitivity(int images, List<Channel> channels) {
    /** The paper drops channels whose relative sensitivity is below this. */
    public static final double PRUNING_THRESHOLD = 0.015;

    /** The noise's standard deviation, as a share of the channel's. */
    private static final double NOISE = 0.1;

    /**
     * One input.
     *
     * @param deviation its standard deviation over the valid pixels, with the sizes added to c_e
     * @param absolute the mean change of the output, per unit of the noise's standard deviation; 0 for a constant channel
     * @param relative its share of the sum over all channels
     */
    public record Channel(Feature feature, double deviation, double absolute, double relative) {}

    /**
     * Measures a model. The deviations come from every frame of the data set.
     *
     * @param images how many to disturb, spread over the frames and taking the sizes in turn; frames repeat if need be
     * @param progress hears of each image
     */
    public static Sensitivity measure(Model model, Path dataset, int images, long seed, Progress progress) {
        if (images < 1) {
            throw ShadowfarmException.badInput("--images must be 1 or more.");
        }
        List<Feature> features = model.architecture().features();
        List<DataSet.Entry> shards = DataSet.open(dataset).shards();
        shards.forEach(shard -> NetworkInput.requireReadable(shard, features));
        List<StoredFrame> frames = StoredFrame.of(shards);
        double[] deviations = deviations(frames, features);
        List<StoredFrame> chosen = StoredFrame.spread(frames, images);
        double[] changes = new double[features.size()];
        long valid = 0;
        Random random = new Random(seed);
        try (NDManager manager = Torch.start(1);
                TorchNetwork network = new TorchNetwork(manager, model.architecture(), model.tensors())) {
            for (int image = 0; image < images; image++) {
                progress.update(image, images);
                StoredFrame frame = chosen.get(image % chosen.size());
                NetworkInput input = frame.input(0, features);
                float size = frame.sizes().get(image % frame.sizes().size());
                addChanges(network, input, size, deviations, random, changes);
                valid += Scores.countValid(input.mask());
            }
            progress.update(images, images);
        }
        if (valid == 0) {
            throw ShadowfarmException.badInput(
                    "The frames of " + dataset + " show nothing within the shadow map. Name another data set.");
        }
        return of(images, features, deviations, changes, valid);
    }

    private static Sensitivity of(
            int images, List<Feature> features, double[] deviations, double[] changes, long valid) {
        double[] absolute = IntStream.range(0, features.size())
                .mapToDouble(i -> deviations[i] == 0 ? 0 : changes[i] / valid / (NOISE * deviations[i]))
                .toArray();
        double total = Arrays.stream(absolute).sum();
        return new Sensitivity(
                images,
                IntStream.range(0, features.size())
                        .mapToObj(i -> new Channel(
                                features.get(i), deviations[i], absolute[i], total == 0 ? 0 : absolute[i] / total))
                        .toList());
    }

    /** Disturbs each channel in turn, and adds up the output's absolute change over the valid pixels. */
    private static void addChanges(
            TorchNetwork network, NetworkInput input, float size, double[] deviations, Random random, double[] sums) {
        byte[] mask = input.mask();
        float[] before = network.predict(input.withSize(size), input.width(), input.height());
        for (int channel = 0; channel < sums.length; channel++) {
            float[] values = input.withSize(size);
            for (int i = 0; i < mask.length; i++) {
                values[channel * mask.length + i] += (float) (NOISE * deviations[channel] * random.nextGaussian());
            }
            float[] after = network.predict(values, input.width(), input.height());
            for (int i = 0; i < mask.length; i++) {
                sums[channel] += mask[i] == Mask.VALID ? Math.abs(after[i] - before[i]) : 0;
            }
        }
    }

    private static double[] deviations(List<StoredFrame> frames, List<Feature> features) {
        List<Spread> spreads = features.stream().map(unused -> new Spread()).toList();
        for (StoredFrame frame : frames) {
            NetworkInput input = frame.input(0, features);
            byte[] mask = input.mask();
            for (int channel = 0; channel < features.size(); channel++) {
                for (float offset : features.get(channel) == Feature.EMITTER_COSINE ? frame.sizes() : List.of(0f)) {
                    for (int i = 0; i < mask.length; i++) {
                        if (mask[i] == Mask.VALID) {
                            spreads.get(channel).add(input.values()[channel * mask.length + i] + offset);
                        }
                    }
                }
            }
        }
        return spreads.stream().mapToDouble(Spread::deviation).toArray();
    }

    /** Welford's running variance. */
    private static final class Spread {
        private long count;
        private double mean;
        private double squares;

        void add(double value) {
            double offset = value - mean;
            mean += offset / (double) ++count;
            squares += offset * (value - mean);
        }

        double deviation() {
            return count == 0 ? 0 : Math.sqrt(squares / (double) count);
        }
    }
}
