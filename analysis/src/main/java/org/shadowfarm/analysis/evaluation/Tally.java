package org.shadowfarm.analysis.evaluation;

import org.shadowfarm.analysis.frames.Plane;

/** The running sums behind one method's score at one size. */
final class Tally {
    private long pixels;
    private double squared;
    private double absolute;
    private double signed;
    private double similarity;
    private long pairedPixels;
    private double instability;

    /** Adds a frame, and returns the number of its valid pixels. */
    long addErrors(Plane valid, Plane image, Plane target, Ssim ssim) {
        long before = pixels;
        for (int pixel = 0; pixel < valid.pixels(); pixel++) {
            if (valid.at(pixel) > 0) {
                double error = (double) image.at(pixel) - target.at(pixel);
                squared += error * error;
                absolute += Math.abs(error);
                signed += error;
                pixels++;
            }
        }
        similarity += ssim.sum(image);
        return pixels - before;
    }

    /** Adds a pair of frames. Rejected pixels are among the valid ones, and add nothing to the sum. */
    void addInstability(double sum, long validPixels) {
        instability += sum;
        pairedPixels += validPixels;
    }

    boolean isEmpty() {
        return pixels == 0;
    }

    Evaluation.Score score(float size) {
        return new Evaluation.Score(
                size,
                squared / pixels,
                absolute / pixels,
                signed / pixels,
                similarity / pixels,
                pairedPixels == 0 ? null : instability / pairedPixels);
    }
}
