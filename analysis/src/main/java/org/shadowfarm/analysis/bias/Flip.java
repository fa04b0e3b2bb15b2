package org.shadowfarm.analysis.bias;

import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.shadowfarm.analysis.frames.Plane;

/**
 * The way of turning the target over that fits the rasterized shadow best.
 *
 * @param explained the share of the disagreeing pixels that it removes; far below 0 in sound data
 */
record Flip(String how, double explained) {
    static Flip fit(ShadowPair pair) {
        Plane traced = pair.traced();
        int width = traced.width();
        int last = traced.pixels() - 1;
        return Stream.of(
                        of(pair, "upside down", pixel -> traced.at(pixel % width, (last - pixel) / width)),
                        of(pair, "left to right", pixel -> traced.at((last - pixel) % width, pixel / width)),
                        of(pair, "both ways", pixel -> traced.at(last - pixel)),
                        of(pair, "light for dark", pixel -> 1 - traced.at(pixel)))
                .max(Comparator.comparingDouble(Flip::explained))
                .orElseThrow();
    }

    private static Flip of(ShadowPair pair, String how, IntToDoubleFunction flipped) {
        return new Flip(how, pair.explainedBy(flipped));
    }
}
