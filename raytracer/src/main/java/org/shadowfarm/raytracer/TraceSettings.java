package org.shadowfarm.raytracer;

import java.util.List;
import org.shadowfarm.common.ShadowfarmException;
import org.shadowfarm.gpuscene.Resolution;

/**
 * What the ray tracer makes.
 *
 * @param sizes the emitter's sizes, ascending
 * @param samples emitter samples per pixel and size
 * @param passes the sub-pixel positions that they are spread over
 * @param filterSigma of the Gaussian, in pixels; 0 for none
 * @param exhaustive whether to trace every sample of every size, with no proofs and no sharing between sizes
 */
public record TraceSettings(
        Resolution resolution,
        List<Float> sizes,
        int samples,
        int passes,
        float filterSigma,
        boolean exhaustive,
        long seed) {
    /** An emitter's radius in metres, per unit of size. */
    public static final float RADIUS_PER_SIZE = 0.0625f;

    static final int MAX_SIZES = 16;

    private static final int MAX_PASSES = 1024;

    /** Keeps a wedge's number times the samples of a pass within 32 bits. */
    private static final int MAX_SAMPLES_PER_PASS = 1 << 16;

    public TraceSettings {
        sizes = List.copyOf(sizes);
        if (sizes.isEmpty() || sizes.size() > MAX_SIZES) {
            throw ShadowfarmException.badInput("sizes must list from 1 to " + MAX_SIZES + " emitter sizes.");
        }
        for (int i = 0; i < sizes.size(); i++) {
            float size = sizes.get(i);
            if (!(size == 0 || (size >= 0.001f && size <= 64)) || (i > 0 && size <= sizes.get(i - 1))) {
                throw ShadowfarmException.badInput(
                        "sizes must ascend, and each be 0 or from 0.001 to 64, as in 0,1,2,3,4; not " + sizes + ".");
            }
        }
        if (passes < 1 || passes > MAX_PASSES) {
            throw ShadowfarmException.badInput("passes must be from 1 to " + MAX_PASSES + ", not " + passes + ".");
        }
        if (samples < 1 || samples > passes * MAX_SAMPLES_PER_PASS) {
            throw ShadowfarmException.badInput(
                    "spp must be from 1 to " + MAX_SAMPLES_PER_PASS + " for each pass, not " + samples + ".");
        }
        if (!(filterSigma == 0 || (filterSigma >= 0.01f && filterSigma <= 16))) {
            throw ShadowfarmException.badInput(
                    "filter-sigma must be 0, or from 0.01 to 16 pixels, not " + filterSigma + ".");
        }
        // A pass needs a sample.
        passes = Math.min(passes, samples);
    }

    /** The emitter's radius in metres, for each size. */
    public List<Float> radii() {
        return sizes.stream().map(size -> size * RADIUS_PER_SIZE).toList();
    }

    public float largestSize() {
        return sizes.get(sizes.size() - 1);
    }
}
