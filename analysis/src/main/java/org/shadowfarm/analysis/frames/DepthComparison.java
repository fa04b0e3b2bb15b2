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
                offsets.add(-surface.gap(pixel) / (surface.emitterDistance(pixel) * slope(cosine)));
            }
        }
        texelAngle = offsets.quantile(0.5) / MEDIAN_OFFSET;
    }

    /** The metres that a texel spans at the pixel's point, across the light; 0 if no lit slope is in view. */
    public double texelWidth(int pixel) {
        return texelAngle * surface.emitterDistance(pixel);
    }

    /**
     * Whether a valid pixel's shadow hangs on which normal is asked. Targets go by the triangle's and c_e by the
     * interpolated one, and on coarse, smooth-shaded meshes the two face the emitter over quite different areas.
     */
    public boolean dependsOnNormal(int pixel) {
        if (surface.gap(pixel) > bias(pixel, 0)) {
            return false;
        }
        float flatCosine = surface.flatNormal(pixel).dot(surface.toEmitter(pixel));
        return !Float.isNaN(flatCosine) && isLit(pixel, flatCosine) != isLit(pixel, surface.emitterCosine(pixel));
    }

    /** Whether a valid pixel faces the emitter, and lies twice as far behind its texel as acne can. */
    public boolean isClearlyOccluded(int pixel) {
        float cosine = surface.emitterCosine(pixel);
        return cosine > 0 && surface.gap(pixel) > 2 * bias(pixel, cosine);
    }

    /** 1 lit and 0 shadowed. It is 1 where nothing is hit, and outside the shadow map. */
    public Plane visibility() {
        return surface.map(pixel -> !surface.isValid(pixel) || isLit(pixel, surface.emitterCosine(pixel)) ? 1 : 0);
    }

    private boolean isLit(int pixel, float cosine) {
        return cosine > 0 && surface.gap(pixel) <= bias(pixel, cosine);
    }

    /** The gap, in metres, beyond which the shadow map holds another surface than the pixel's own. */
    private double bias(int pixel, float cosine) {
        return SLOPE_BIAS * texelWidth(pixel) * (0.5 + slope(cosine)) + LEAST_BIAS * surface.emitterDistance(pixel);
    }

    /** tan(theta), up to 20. */
    private static double slope(float cosine) {
        double bounded = Math.max(0.05, Math.min(1, cosine));
        return Math.sqrt(1 - bounded * bounded) / bounded;
    }
}
