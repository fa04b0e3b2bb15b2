package org.shadowfarm.analysis.bias;

import java.util.BitSet;

/** A few kilobytes of a frame's two shadows, by which a target can be matched with every frame of its trajectory. */
final class Fingerprint {
    private static final int MOST_SAMPLES = 1 << 15;

    /** A target that is nearer than this to one half has an edge within the pixel, where either answer is right. */
    private static final double DECIDED = 0.3;

    private final BitSet valid = new BitSet();
    private final BitSet rasterized = new BitSet();
    private final BitSet traced = new BitSet();
    private final BitSet decided = new BitSet();

    Fingerprint(ShadowPair pair) {
        int pixels = pair.surface().pixels();
        int samples = Math.min(pixels, MOST_SAMPLES);
        // An odd step does not sample the same few columns in every row.
        long step = pixels == samples ? 1 : (pixels / samples) | 1;
        for (int sample = 0; sample < samples; sample++) {
            int pixel = (int) (sample * step % pixels);
            valid.set(sample, pair.isCompared(pixel));
            rasterized.set(sample, pair.rasterized().at(pixel) > 0.5);
            traced.set(sample, pair.traced().at(pixel) > 0.5);
            decided.set(sample, Math.abs(pair.traced().at(pixel) - 0.5) > DECIDED);
        }
    }

    int validSamples() {
        return valid.cardinality();
    }

    /** The share of a frame's valid samples at which this target clearly disagrees with its rasterized shadow; NaN without any. */
    double disagreementWith(Fingerprint frame) {
        BitSet different = (BitSet) traced.clone();
        different.xor(frame.rasterized);
        different.and(frame.valid);
        different.and(decided);
        return (double) different.cardinality() / frame.validSamples();
    }
}
