package org.shadowfarm.analysis.bias;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Tries explanations of the form "the target shows at each pixel what was rasterized at another place". */
final class EdgeFit {
    /** Enough for a fit of two numbers, and it makes the cost the same at any resolution. */
    private static final int MOST_SAMPLES = 8000;

    /** An explanation: the value that it expects in the blurred target. */
    @FunctionalInterface
    interface Expectation {
        float at(int sample);
    }

    /**
     * What speaks for an explanation, against the two shadows being in place.
     *
     * @param explained the share of the squared difference that it removes
     * @param significance that gain, in standard deviations of the gain that chance would give
     */
    record Evidence(double explained, double significance) {}

    private final ShadowPair pair;
    private final int[] pixels;

    /** Takes its samples evenly from the candidates. */
    EdgeFit(ShadowPair pair, IntStream candidates) {
        int[] all = candidates.toArray();
        int count = Math.min(all.length, MOST_SAMPLES);
        this.pair = pair;
        this.pixels = IntStream.range(0, count)
                .map(sample -> all[(int) ((long) sample * all.length / count)])
                .toArray();
    }

    /** Each sample's pixel. */
    int[] pixels() {
        return pixels;
    }

    /** The blurred rasterized shadow at an offset from a sample. */
    float rasterizedNear(int sample, float right, float down) {
        int width = pair.surface().width();
        int row = pixels[sample] / width;
        return pair.softRasterized().sample(pixels[sample] % width + right, row + down);
    }

    double cost(Expectation expectation) {
        double sum = 0;
        for (int sample = 0; sample < pixels.length; sample++) {
            sum += squaredError(sample, expectation.at(sample));
        }
        return sum;
    }

    Evidence evidenceFor(Expectation expectation) {
        Blocks blocks = new Blocks(pair.surface().width(), pair.surface().height());
        double[] gains = new double[blocks.count()];
        double inPlace = 0;
        for (int sample = 0; sample < pixels.length; sample++) {
            double error = squaredError(sample, rasterizedNear(sample, 0, 0));
            inPlace += error;
            gains[blocks.of(pixels[sample])] += error - squaredError(sample, expectation.at(sample));
        }
        double gain = Arrays.stream(gains).sum();
        double chance = Math.sqrt(Arrays.stream(gains).map(each -> each * each).sum());
        return gain > 0 ? new Evidence(gain / inPlace, gain / chance) : new Evidence(0, 0);
    }

    private double squaredError(int sample, float expected) {
        double error = pair.softTraced().at(pixels[sample]) - expected;
        return error * error;
    }
}
