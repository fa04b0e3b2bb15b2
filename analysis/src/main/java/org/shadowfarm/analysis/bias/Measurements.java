package org.shadowfarm.analysis.bias;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.shadowfarm.analysis.frames.LogHistogram;
import org.shadowfarm.analysis.frames.Surface;

/**
 * One frame's figures. Those after the first two are of the rasterized shadow with a slope-scaled bias.
 *
 * @param raw the errors of the unprocessed shadow
 * @param best the errors at the constant bias that suits this frame best
 * @param mismatch the share of valid pixels on which the shadows disagree away from the target's edges
 * @param displacement the mean distance between the shadows' edges in pixels: the area between them over their length
 * @param growth the same with a sign: positive where the rasterized shadow is the larger
 * @param outside the share of the visible surface that the shadow map does not cover
 * @param texelPixels the median width of a shadow-map texel on screen, in pixels; 0 if it cannot be told
 * @param emitterDistance the median z_f, in metres
 */
public record Measurements(
        Errors raw,
        Errors best,
        int validPixels,
        double mismatch,
        double displacement,
        double growth,
        double outside,
        double texelPixels,
        double emitterDistance) {
    /** In pixels. A few stray pixels in a frame without shadows are not an edge that has moved far. */
    private static final double SHORTEST_EDGE = 50;

    static Measurements of(ShadowPair pair, BiasCurve curve) {
        Surface surface = pair.surface();
        double edgeLength = Math.max(SHORTEST_EDGE, pair.edgeLength());
        int valid = (int) surface.valid().count();
        long visible = IntStream.range(0, surface.pixels())
                .filter(pixel -> !surface.isEmpty(pixel))
                .count();
        double excess = pair.compared()
                .mapToDouble(
                        pixel -> pair.traced().at(pixel) - pair.rasterized().at(pixel))
                .sum();
        double between = pair.compared()
                .mapToDouble(pixel -> Math.abs(
                        pair.softTraced().at(pixel) - pair.softRasterized().at(pixel)))
                .sum();
        return new Measurements(
                curve.at(0),
                curve.best(),
                valid,
                (double) pair.mismatches() / Math.max(1, valid),
                between / edgeLength,
                excess / edgeLength,
                (double) (visible - valid) / Math.max(1, visible),
                median(pair, pixel -> pair.comparison().texelWidth(pixel) / surface.pixelWidth(pixel)),
                median(pair, surface::emitterDistance));
    }

    private static double median(ShadowPair pair, IntToDoubleFunction figure) {
        LogHistogram histogram = new LogHistogram();
        pair.surface().valid().mapToDouble(figure).forEach(histogram::add);
        return histogram.quantile(0.5);
    }
}
