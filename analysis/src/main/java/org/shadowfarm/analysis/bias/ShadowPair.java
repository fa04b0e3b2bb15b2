package org.shadowfarm.analysis.bias;

import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.shadowfarm.analysis.frames.DepthComparison;
import org.shadowfarm.analysis.frames.FrameRef;
import org.shadowfarm.analysis.frames.Plane;
import org.shadowfarm.analysis.frames.Surface;
import org.shadowfarm.schema.Field;

/**
 * A frame's hard shadow twice: rasterized, with a bias that removes acne, and ray-traced. They are compared at the valid
 * pixels, except those where they may rightly differ because of an interpolated normal.
 */
final class ShadowPair {
    /** In pixels. It evens out that one shadow is sampled at pixel centres, and the other is filtered. */
    private static final double BLUR = 1;

    /** What the blur leaves of an edge a good two pixels away. */
    private static final float FAINT = 0.015f;

    private final Surface surface;
    private final DepthComparison comparison;
    private final Plane rasterized;
    private final Plane traced;
    private final Plane softRasterized;
    private final Plane softTraced;
    private final BitSet compared = new BitSet();
    private final int disagreements;

    ShadowPair(FrameRef frame) {
        surface = frame.surface();
        comparison = new DepthComparison(surface);
        rasterized = comparison.visibility();
        traced = frame.plane(Field.TARGETS, frame.sequence().sizes().indexOf(0f));
        for (int pixel = 0; pixel < surface.pixels(); pixel++) {
            compared.set(pixel, surface.isValid(pixel) && !comparison.dependsOnNormal(pixel));
        }
        Plane known = surface.map(pixel -> compared.get(pixel) || surface.isEmpty(pixel) ? 1 : 0);
        Plane weight = known.blurred(BLUR);
        softRasterized = soften(rasterized, known, weight);
        softTraced = soften(traced, known, weight);

        disagreements = disagreements(traced::at);
    }

    Surface surface() {
        return surface;
    }

    DepthComparison comparison() {
        return comparison;
    }

    Plane rasterized() {
        return rasterized;
    }

    Plane traced() {
        return traced;
    }

    Plane softRasterized() {
        return softRasterized;
    }

    Plane softTraced() {
        return softTraced;
    }

    boolean isCompared(int pixel) {
        return compared.get(pixel);
    }

    IntStream compared() {
        return compared.stream();
    }

    /** Whether the traced shadow has an edge within about two pixels. */
    boolean isNearTracedEdge(int pixel) {
        return isPartial(softTraced.at(pixel));
    }

    /** Whether either shadow has. */
    boolean isNearEdge(int pixel) {
        return isNearTracedEdge(pixel) || isPartial(softRasterized.at(pixel));
    }

    /** The share of the disagreeing pixels that goes if this visibility takes the target's place. */
    double explainedBy(IntToDoubleFunction visibility) {
        return disagreements == 0 ? 0 : 1 - (double) disagreements(visibility) / disagreements;
    }

    /** The pixels at which the two disagree although no traced edge is near. */
    int mismatches() {
        return count(pixel -> !isNearTracedEdge(pixel) && Math.abs(traced.at(pixel) - rasterized.at(pixel)) > 0.5);
    }

    /** The length of the shadows' outline in pixels, as the mean of the two. */
    double edgeLength() {
        return compared()
                        .filter(this::isNearEdge)
                        .mapToDouble(pixel -> gradient(rasterized, pixel) + gradient(traced, pixel))
                        .sum()
                / 2;
    }

    private int disagreements(IntToDoubleFunction visibility) {
        return count(pixel -> Math.abs(visibility.applyAsDouble(pixel) - rasterized.at(pixel)) > 0.5);
    }

    private int count(IntPredicate test) {
        int count = 0;
        for (int pixel = 0; pixel < surface.pixels(); pixel++) {
            count += compared.get(pixel) && test.test(pixel) ? 1 : 0;
        }
        return count;
    }

    private static double gradient(Plane plane, int pixel) {
        int x = pixel % plane.width();
        int y = pixel / plane.width();
        return Math.hypot(plane.at(x + 1, y) - plane.at(x - 1, y), plane.at(x, y + 1) - plane.at(x, y - 1)) / 2;
    }

    private static boolean isPartial(float visibility) {
        return visibility > FAINT && visibility < 1 - FAINT;
    }

    /** Only pixels that both passes know take part, so that the blur itself makes no difference between them. */
    private Plane soften(Plane shadow, Plane known, Plane weight) {
        Plane sum = surface.map(pixel -> known.at(pixel) * shadow.at(pixel)).blurred(BLUR);
        return surface.map(pixel -> weight.at(pixel) > 0 ? sum.at(pixel) / weight.at(pixel) : 1);
    }
}
