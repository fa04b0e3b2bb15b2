package org.shadowfarm.analysis.bias;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.shadowfarm.analysis.frames.Plane;
import org.shadowfarm.analysis.frames.Surface;

/**
 * How much of the shadow from occluders within 5 cm of their receivers the target has. Rays that end early lose all of
 * it, whether or not they move an edge. Such shadows are often thinner than a pixel, so areas are compared, not pixels.
 *
 * @param lost the share that the target lacks; about 0 in sound data
 * @param uncertainty its standard error; infinite where there are too few contact shadows to tell
 * @param explained the share of all disagreeing pixels that are contact shadows
 */
record ContactShadows(double lost, double uncertainty, double explained) {
    private static final double REACH = 0.05;
    private static final int FEWEST_BLOCKS = 8;

    static ContactShadows measure(ShadowPair pair) {
        Surface surface = pair.surface();
        Blocks blocks = new Blocks(surface.width(), surface.height());
        Plane contact = surface.map(pixel -> isContact(pair, pixel) ? 1 : 0).blurred(1);
        double[] area = new double[blocks.count()];
        double[] lacking = new double[blocks.count()];
        pair.valid().filter(pixel -> contact.at(pixel) > 0).forEach(pixel -> {
            area[blocks.of(pixel)] += contact.at(pixel);
            lacking[blocks.of(pixel)] +=
                    pair.softTraced().at(pixel) - pair.softRasterized().at(pixel);
        });
        if (Arrays.stream(area).filter(pixels -> pixels >= 1).count() < FEWEST_BLOCKS) {
            return new ContactShadows(0, Double.POSITIVE_INFINITY, 0);
        }
        double total = Arrays.stream(area).sum();
        double lost = Arrays.stream(lacking).sum() / total;
        double scatter = IntStream.range(0, area.length)
                .mapToDouble(block -> Math.pow(lacking[block] - lost * area[block], 2))
                .sum();
        double explained = pair.explainedBy(
                pixel -> isContact(pair, pixel) ? 0 : pair.traced().at(pixel));
        return new ContactShadows(lost, Math.sqrt(scatter) / total, explained);
    }

    private static boolean isContact(ShadowPair pair, int pixel) {
        Surface surface = pair.surface();
        return pair.rasterized().at(pixel) == 0 && surface.emitterCosine(pixel) > 0 && surface.gap(pixel) <= REACH;
    }
}
