package org.shadowfarm.analysis.frames;

import java.util.Arrays;

/**
 * Weights over positive numbers from a millionth to a million, in bins that are 1% wide: the distribution of any number
 * of pixels, in fixed memory. The first bin also takes what is smaller, down to 0 and below, and the last what is larger.
 */
public final class LogHistogram {
    private static final double SMALLEST = 1e-6;
    private static final double BINS_PER_E = 100;
    public static final int BINS = (int) (Math.log(1e12) * BINS_PER_E);

    private final double[] weights = new double[BINS];

    public static int binOf(double value) {
        return value < SMALLEST ? 0 : (int) Math.min(BINS - 1, 1 + Math.log(value / SMALLEST) * BINS_PER_E);
    }

    /** The middle of a bin; 0 for the first. */
    public static double valueOf(int bin) {
        return bin == 0 ? 0 : SMALLEST * Math.exp((bin - 0.5) / BINS_PER_E);
    }

    public void add(double value) {
        weights[binOf(value)]++;
    }

    public void add(int bin, double weight) {
        weights[bin] += weight;
    }

    public void addAll(LogHistogram other) {
        Arrays.setAll(weights, bin -> weights[bin] + other.weights[bin]);
    }

    public double weight(int bin) {
        return weights[bin];
    }

    /** The weight of the bins from {@code first} to before {@code end}. */
    public double weight(int first, int end) {
        return Arrays.stream(weights, first, end).sum();
    }

    public double total() {
        return weight(0, BINS);
    }

    /** The value that this share of the weight does not exceed; 0 for an empty histogram. */
    public double quantile(double share) {
        double remaining = share * total();
        int last = 0;
        for (int bin = 0; bin < BINS && remaining > 0; bin++) {
            if (weights[bin] > 0) {
                remaining -= weights[bin];
                last = bin;
            }
        }
        return valueOf(last);
    }
}
