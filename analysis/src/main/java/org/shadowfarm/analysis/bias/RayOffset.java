package org.shadowfarm.analysis.bias;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.joml.Vector2f;
import org.joml.Vector3f;
import org.shadowfarm.analysis.frames.Surface;

/**
 * The height above the surface at which the shadow rays seem to end. A point lifted by h along its normal n has the
 * shadow that falls, further along the light, on p + h (n - l / (n . l)), with l the direction to the emitter. So an
 * offset slides every cast shadow toward the emitter, the more the flatter the light.
 *
 * @param texels the mean slide across the light, in texels of the shadow map
 */
record RayOffset(double metres, double texels, EdgeFit.Evidence evidence) {
    /** The heights that are tried, in pixel widths at the typical depth: a geometric series. */
    private static final double LOWEST = 0.05;

    private static final double HIGHEST = 64;
    private static final double STEP = 1.1;

    /** At flatter light than this, the slide is long and depends too much on the normal. */
    private static final float LEAST_COSINE = 0.15f;

    /** How far around a pixel the surface must be flat, so that the blur brings in no other surface. */
    private static final int FLAT_REACH = 2;

    static RayOffset fit(ShadowPair pair) {
        Surface surface = pair.surface();
        EdgeFit fit = new EdgeFit(
                pair, pair.compared().filter(pair::isNearEdge).filter(pixel -> isFlatAndFacing(surface, pixel)));
        Vector2f[] slides = Arrays.stream(fit.pixels())
                .mapToObj(pixel -> slide(surface, pixel))
                .toArray(Vector2f[]::new);
        double pixelWidth = sum(fit, surface::pixelWidth) / Math.max(1, slides.length);
        double best = 0;
        double least = fit.cost(lifted(fit, slides, 0));
        for (double height = LOWEST; height <= HIGHEST; height *= STEP) {
            double cost = fit.cost(lifted(fit, slides, height * pixelWidth));
            if (cost < least) {
                least = cost;
                best = height * pixelWidth;
            }
        }
        double slide = best * sum(fit, pixel -> Math.sqrt(Math.max(0, 1 - Math.pow(surface.emitterCosine(pixel), 2))));
        return new RayOffset(
                best, slide / sum(fit, pair.comparison()::texelWidth), fit.evidenceFor(lifted(fit, slides, best)));
    }

    private static double sum(EdgeFit fit, IntToDoubleFunction figure) {
        return Arrays.stream(fit.pixels()).mapToDouble(figure).sum();
    }

    private static EdgeFit.Expectation lifted(EdgeFit fit, Vector2f[] slides, double metres) {
        return sample ->
                fit.rasterizedNear(sample, (float) metres * slides[sample].x, (float) metres * slides[sample].y);
    }

    /** In pixels per metre of height. */
    private static Vector2f slide(Surface surface, int pixel) {
        Vector3f normal = surface.flatNormal(pixel);
        Vector3f toEmitter = surface.toEmitter(pixel);
        Vector3f point = surface.position(pixel);
        float height = surface.pixelWidth(pixel);
        Vector3f moved = new Vector3f(point).fma(height, normal).fma(-height / normal.dot(toEmitter), toEmitter);
        return surface.projection()
                .project(moved)
                .sub(surface.projection().project(point))
                .div(height);
    }

    private static boolean isFlatAndFacing(Surface surface, int pixel) {
        int x = pixel % surface.width();
        int y = pixel / surface.width();
        if (Math.min(x, surface.width() - 1 - x) < FLAT_REACH || Math.min(y, surface.height() - 1 - y) < FLAT_REACH) {
            return false;
        }
        Vector3f normal = surface.flatNormal(pixel);
        if (!(normal.dot(surface.toEmitter(pixel)) >= LEAST_COSINE)) {
            return false;
        }
        float plane = normal.dot(surface.position(pixel));
        for (int corner = 0; corner < 4; corner++) {
            int near = pixel + FLAT_REACH * ((corner % 2 * 2 - 1) + (corner / 2 * 2 - 1) * surface.width());
            if (!surface.isValid(near)
                    || Math.abs(normal.dot(surface.position(near)) - plane) > surface.pixelWidth(pixel) / 2) {
                return false;
            }
        }
        return true;
    }
}
