package org.shadowfarm.analysis.bias;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.shadowfarm.analysis.frames.Plane;

/**
 * How much of the shadow from occluders within 5 cm of their receivers the target lacks. Rays that end early lose all of
 * it, whether or not they move an edge.
 *
 * @param lost the mean target over such pixels; in sound data only what the filter brings in from lit neighbours
 * @param uncertainty its standard error; infinite where there are too few contact shadows to tell
 * @param explained the share of all disagreeing pixels that are contact shadows
 */
record ContactShadows(double lost, double uncertainty, double explained) {
    private static final double REACH = 0.05;
    private static final int FEWEST_BLOCKS = 8;

    static ContactShadows measure(ShadowPair pair) {
        Blocks blocks = new Blocks(pair.surface().width(), pair.surface().height());
        double[] area = new double[blocks.count()];
        double[] light = new double[blocks.count()];
        pair.compared()
                .filter(pixel -> isContact(pair, pixel) && isInWideShadow(pair.rasterized(), pixel))
                .forEach(pixel -> {
                    area[blocks.of(pixel)]++;
                    light[blocks.of(pixel)] += pair.traced().at(pixel);
                });
        if (Arrays.stream(area).filter(pixels -> pixels > 0).count() < FEWEST_BLOCKS) {
            return new ContactShadows(0, Double.POSITIVE_INFINITY, 0);
        }
        double total = Arrays.stream(area).sum();
        double lost = Arrays.stream(light).sum() / total;
        double scatter = IntStream.range(0, area.length)
                .mapToDouble(block -> Math.pow(light[block] - lost * area[block], 2))
                .sum();
        double explained = pair.explainedBy(
                pixel -> isContact(pair, pixel) ? 0 : pair.traced().at(pixel));
        return new ContactShadows(lost, Math.sqrt(scatter) / total, explained);
    }

    private static boolean isContact(ShadowPair pair, int pixel) {
        return pair.surface().gap(pixel) <= REACH && pair.comparison().isClearlyOccluded(pixel);
    }

    /** In a square of 2 x 2 shadowed pixels. A sliver may cover a pixel's centre and little else. */
    private static boolean isInWideShadow(Plane shadow, int pixel) {
        int x = pixel % shadow.width();
        int y = pixel / shadow.width();
        return IntStream.range(0, 4).anyMatch(corner -> {
            int otherX = x + corner % 2 * 2 - 1;
            int otherY = y + corner / 2 * 2 - 1;
            return shadow.at(otherX, y) + shadow.at(x, otherY) + shadow.at(otherX, otherY) == 0;
        });
    }
}
