package org.shadowfarm.analysis.evaluation;

import org.shadowfarm.analysis.frames.Plane;

/**
 * Structural similarity to one target (Wang, Bovik, Sheikh and Simoncelli 2004), with their Gaussian window of 11 x 11
 * pixels and their constants, for values from 0 to 1. Windows take in valid pixels only.
 */
final class Ssim {
    private static final double SIGMA = 1.5;
    private static final double C1 = 0.01 * 0.01;
    private static final double C2 = 0.03 * 0.03;

    private final Plane valid;
    private final Plane target;
    private final Plane weight;
    private final Plane targetSum;
    private final Plane targetSquares;

    /** The mask is 1 at valid pixels and 0 at the others. */
    Ssim(Plane valid, Plane target) {
        this.valid = valid;
        this.target = product(valid, target);
        weight = valid.blurred(SIGMA);
        targetSum = this.target.blurred(SIGMA);
        targetSquares = product(this.target, target).blurred(SIGMA);
    }

    /** The sum of the image's similarity over the valid pixels. */
    double sum(Plane image) {
        Plane masked = product(valid, image);
        Plane sum = masked.blurred(SIGMA);
        Plane squares = product(masked, image).blurred(SIGMA);
        Plane products = product(target, image).blurred(SIGMA);
        double total = 0;
        for (int pixel = 0; pixel < valid.pixels(); pixel++) {
            if (valid.at(pixel) > 0) {
                double scale = 1.0 / weight.at(pixel);
                double mean = scale * sum.at(pixel);
                double targetMean = scale * targetSum.at(pixel);
                double squaredMeans = mean * mean + targetMean * targetMean;
                double variances = scale * ((double) squares.at(pixel) + targetSquares.at(pixel)) - squaredMeans;
                double covariance = scale * products.at(pixel) - mean * targetMean;
                total +=
                        (2 * mean * targetMean + C1) * (2 * covariance + C2) / ((squaredMeans + C1) * (variances + C2));
            }
        }
        return total;
    }

    private static Plane product(Plane one, Plane other) {
        float[] values = new float[one.pixels()];
        for (int pixel = 0; pixel < values.length; pixel++) {
            values[pixel] = one.at(pixel) * other.at(pixel);
        }
        return new Plane(one.width(), one.height(), values);
    }
}
