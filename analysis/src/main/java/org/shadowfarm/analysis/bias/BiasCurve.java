package org.shadowfarm.analysis.bias;

import java.util.List;
import java.util.stream.IntStream;
import org.shadowfarm.analysis.frames.LogHistogram;
import org.shadowfarm.analysis.frames.Surface;

/** The {@link Errors} at every depth bias at once, from histograms of the gap z_f - z. Curves of frames add up. */
final class BiasCurve {
    /** The pixels of one region by their gap: the light that is lost if they count as shadowed, and the shadow if lit. */
    private record Region(LogHistogram light, LogHistogram shadow) {
        Region() {
            this(new LogHistogram(), new LogHistogram());
        }

        void addAll(Region other) {
            light.addAll(other.light);
            shadow.addAll(other.shadow);
        }

        double excess(int lastLitBin) {
            return light.weight(lastLitBin + 1, LogHistogram.BINS);
        }

        double missing(int lastLitBin) {
            return shadow.weight(0, lastLitBin + 1);
        }

        double costOfLighting(int bin) {
            return shadow.weight(bin) - light.weight(bin);
        }
    }

    /** Where surfaces that face away go: no bias lights them. */
    private static final int NEVER_LIT = LogHistogram.BINS - 1;

    private final Region interior = new Region();
    private final Region edges = new Region();
    private long pixels;

    static BiasCurve of(ShadowPair pair) {
        BiasCurve curve = new BiasCurve();
        Surface surface = pair.surface();
        surface.valid().forEach(pixel -> {
            curve.pixels++;
            Region region = pair.isNearTracedEdge(pixel) ? curve.edges : curve.interior;
            int bin = surface.emitterCosine(pixel) > 0 ? LogHistogram.binOf(surface.gap(pixel)) : NEVER_LIT;
            region.light().add(bin, pair.traced().at(pixel));
            region.shadow().add(bin, 1 - pair.traced().at(pixel));
        });

        return curve;
    }

    void addAll(BiasCurve other) {
        interior.addAll(other.interior);
        edges.addAll(other.edges);
        pixels += other.pixels;
    }

    /** The errors at a bias in metres. */
    Errors at(double bias) {
        int bin = LogHistogram.binOf(bias);
        double scale = 1.0 / Math.max(1, pixels);
        double acne = scale * interior.excess(bin);
        double leak = scale * interior.missing(bin);
        double excess = acne + scale * edges.excess(bin);
        double missing = leak + scale * edges.missing(bin);
        return new Errors(bias, excess, missing, missing - excess, acne, leak, excess + missing - acne - leak);
    }

    /** The errors from a thousandth of the best bias to thirty times it. */
    List<Errors> aroundBest() {
        double best = Math.max(1e-3, best().depthBias());
        return IntStream.rangeClosed(-24, 12)
                .mapToObj(step -> at(best * Math.pow(10, step / 8.0)))
                .toList();
    }

    /** The errors at the smallest bias that makes their sum least. */
    Errors best() {
        int best = 0;
        double change = 0;
        double least = 0;
        for (int bin = 1; bin < NEVER_LIT; bin++) {
            change += interior.costOfLighting(bin) + edges.costOfLighting(bin);
            if (change < least) {
                least = change;
                best = bin;
            }
        }
        return at(LogHistogram.valueOf(best));
    }
}
