package org.shadowfarm.analysis.frames;

/**
 * Plain shadow mapping from a frame's features: one texel and a slope-scaled bias.
 *
 * <p>The bias needs the size of a texel, which shards do not record, so it is measured. A surface at an angle theta to
 * the light differs from its own texel by (its offset within the texel) x tan(theta), as often in front as behind. Only
 * acne looks like the first half, z &gt; z_f, whatever else casts shadows and whatever the targets hold.
 */
public final class DepthComparison {
    /** The median offset along a random direction from a square's centre, over the square's side. */
    private static final double MEDIAN_OFFSET = 0.23;

    /** In texels. Offsets reach 0.71; the rest allows for curved surfaces, and for texels that vary over the map. */
    private static final double SLOPE_BIAS = 1.5;

    /** A share of z_f that covers the rounding of stored depths, and the whole bias where nothing can be measured. */
    private static final double LEAST_BIAS = 1e-4;

    private final Surface surface;
    private final double texelAngle;

    public DepthComparison(Surface surface) {
        this.surface = surface;
        LogHistogram offsets = new LogHistogram();
        for (int pixel = 0; pixel < surface.pixels(); pixel++) {
            float cosine = surface.emitterCosine(pixel);
            if (surface.isValid(pixel) && surface.gap(pixel) < 0 && cosine > 0.1 && cosine < 0.995) {
                offsets.add(-surface.gap(pixel) / (surface.emitterDistance(pixel) * slope(pixel)));
            }
        }
        texelAngle = offsets.quantile(0.5) / MEDIAN_OFFSET;
    }

    /** The metres that a texel spans at the pixel's point, across the light; 0 if no lit slope is in view. */
    public double texelWidth(int pixel) {
        return texelAngle * surface.emitterDistance(pixel);
    }

    /** The gap, in metres, beyond which the shadow map holds another surface than the pixel's own. */
    public double bias(int pixel) {
        return SLOPE_BIAS * texelWidth(pixel) * (0.5 + slope(pixel)) + LEAST_BIAS * surface.emitterDistance(pixel);
    }

    /** Whether a valid pixel faces the emitter with nothing in between. */
    public boolean isLit(int pixel) {
        return surface.emitterCosine(pixel) > 0 && surface.gap(pixel) <= bias(pixel);
    }

    /** 1 lit and 0 shadowed. It is 1 where nothing is hit, and outside the shadow map. */
    public Plane visibility() {
        return surface.map(pixel -> !surface.isValid(pixel) || isLit(pixel) ? 1 : 0);
    }

    /** tan(theta), up to 20. */
    private double slope(int pixel) {
        double cosine = Math.max(0.05, Math.min(1, surface.emitterCosine(pixel)));
        return Math.sqrt(1 - cosine * cosine) / cosine;
    }
}
