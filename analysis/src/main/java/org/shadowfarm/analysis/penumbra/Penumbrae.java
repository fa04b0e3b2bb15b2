package org.shadowfarm.analysis.penumbra;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.shadowfarm.analysis.frames.Catalogue;
import org.shadowfarm.analysis.frames.FrameRef;
import org.shadowfarm.analysis.frames.LogHistogram;
import org.shadowfarm.analysis.frames.Plane;
import org.shadowfarm.analysis.frames.Sequence;
import org.shadowfarm.analysis.frames.Surface;
import org.shadowfarm.common.Progress;
import org.shadowfarm.common.ShadowfarmException;
import org.shadowfarm.schema.Field;

/**
 * The widths of a data set's penumbrae, in pixels at its own resolution.
 *
 * @param frames how many frames were measured
 * @param sizes the widths at each emitter size, ascending
 * @param p95 the largest of the sizes' 95th percentiles
 * @param recommendedLevels the depth of a network that sees across that
 */
public record Penumbrae(int frames, List<Widths> sizes, double p95, int recommendedLevels) {
    /**
     * The widths at one emitter size.
     *
     * @param pixels how many pixels they come from: the valid ones that face the emitter and have an occluder
     * @param levels the depth of a network that sees across the 95th percentile
     */
    public record Widths(
            float size,
            long pixels,
            double median,
            double p95,
            int levels,
            @JsonIgnore LogHistogram histogram) {
        private static Widths of(float size, LogHistogram histogram) {
            double p95 = histogram.quantile(0.95);
            return new Widths(
                    size, (long) histogram.total(), histogram.quantile(0.5), p95, PenumbraModel.levels(p95), histogram);
        }
    }

    /**
     * Applies the model to every pixel of every frame.
     *
     * @throws ShadowfarmException if a shard is damaged or lacks the occluders, or nothing casts a shadow
     */
    public static Penumbrae measure(Catalogue data, Progress progress) {
        data.requireSound().sequences().forEach(sequence -> requireOccluders(data, sequence));
        SortedMap<Float, LogHistogram> histograms = new TreeMap<>();
        List<FrameRef> frames = data.frames();
        for (int done = 0; done < frames.size(); done++) {
            progress.update(done, frames.size());
            add(frames.get(done), histograms);
        }
        progress.update(frames.size(), frames.size());
        List<Widths> sizes = histograms.entrySet().stream()
                .map(size -> Widths.of(size.getKey(), size.getValue()))
                .filter(widths -> widths.pixels() > 0)
                .toList();
        double widest = sizes.stream()
                .mapToDouble(Widths::p95)
                .max()
                .orElseThrow(() -> ShadowfarmException.badInput("Nothing in " + data.root()
                        + " casts a shadow in view, so there is no penumbra to measure. Try other frames."));
        return new Penumbrae(frames.size(), sizes, widest, PenumbraModel.levels(widest));
    }

    private static void add(FrameRef frame, SortedMap<Float, LogHistogram> histograms) {
        Surface surface = frame.surface();
        Plane nearest = frame.plane(Field.OCCLUDERS, 0);
        Plane farthest = frame.plane(Field.OCCLUDERS, 1);
        for (float size : frame.sequence().sizes()) {
            LogHistogram histogram = histograms.computeIfAbsent(size, unused -> new LogHistogram());
            for (int pixel = 0; pixel < surface.pixels(); pixel++) {
                // An object's far side lies behind its near side, but no shadow's edge falls on it.
                if (surface.isValid(pixel) && surface.emitterCosine(pixel) > 0 && nearest.at(pixel) > 0) {
                    double metres = PenumbraModel.width(
                            size, nearest.at(pixel), farthest.at(pixel), surface.emitterDistance(pixel));
                    histogram.add(metres / surface.pixelWidth(pixel));
                }
            }
        }
    }

    private static void requireOccluders(Catalogue data, Sequence sequence) {
        if (!sequence.has(Field.OCCLUDERS)) {
            throw ShadowfarmException.badInput(
                    ("%s in %s has no occluder distances. Generate it with --extras occluders;"
                                    + " a few frames at --spp 8 will do, at the resolution that you train on.")
                            .formatted(sequence.name(), data.root()));
        }
    }
}
