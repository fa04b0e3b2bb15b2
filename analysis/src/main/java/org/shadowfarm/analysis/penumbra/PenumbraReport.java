package org.shadowfarm.analysis.penumbra;

import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.shadowfarm.analysis.frames.Figures;
import org.shadowfarm.analysis.frames.LogHistogram;
import org.shadowfarm.analysis.penumbra.Penumbrae.Widths;
import org.shadowfarm.analysis.report.Document;
import org.shadowfarm.analysis.report.HtmlReport;
import org.shadowfarm.analysis.report.OutputFolder;
import org.shadowfarm.analysis.report.Plot;
import org.shadowfarm.analysis.report.Table;

/** Penumbra widths for people: a table with a small histogram in each row, and in the report a large one. */
public final class PenumbraReport {
    /** The depths that {@code train --levels} accepts. */
    private static final int SHALLOWEST = 3;

    private static final int DEEPEST = 7;

    /** The histograms reach from 1 pixel to 2 to this power, and their ends take what lies beyond. */
    private static final int OCTAVES = 10;

    private static final String BARS = " ▁▂▃▄▅▆▇█";

    private final OutputFolder folder;

    /** Claims the folder. */
    public PenumbraReport(Path folder) {
        this.folder = OutputFolder.claim(folder, "penumbra");
    }

    /** The table and the recommendation. */
    public static void tell(Penumbrae result, Document document) {
        Table table =
                new Table("Size", "Shadowed pixels", "Median", "95th percentile", "Levels", "1 px ... 32 ... 1024");
        for (Widths widths : result.sizes()) {
            table.add(
                    Figures.plain(widths.size()),
                    Long.toString(widths.pixels()),
                    Figures.fixed(widths.median(), 1) + " px",
                    Figures.fixed(widths.p95(), 1) + " px",
                    Integer.toString(widths.levels()),
                    bars(shares(widths.histogram(), 2)));
        }
        document.heading("Penumbra widths in " + Figures.count(result.frames(), "frame"));
        document.table(table);
        document.paragraph(advice(result));
    }

    /** Writes the report, and returns its page. */
    public Path write(Penumbrae result) {
        HtmlReport report = new HtmlReport(folder, "Penumbra widths");
        tell(result, report);
        List<Widths> soft =
                result.sizes().stream().filter(widths -> widths.size() > 0).toList();
        if (!soft.isEmpty()) {
            report.figure(
                    plot(soft),
                    "The share of shadowed pixels in each quarter of an octave of width. The first also has all below 1 px.");
        }
        report.finish(result);
        return folder.page();
    }

    private static String advice(Penumbrae result) {
        int needed = result.recommendedLevels();
        String finding = "Recommended depth: %s, whose receptive field of %s px spans the 95th percentile of %s px."
                .formatted(
                        Figures.count(needed, "level"),
                        Figures.fixed(PenumbraModel.receptiveField(needed), 0),
                        Figures.fixed(result.p95(), 1));
        if (needed > DEEPEST) {
            return finding
                    + " Networks have at most %d: use smaller emitters or a lower resolution.".formatted(DEEPEST);
        }
        return finding + (needed < SHALLOWEST ? " The shallowest network will do: train" : " Train") + " with --levels "
                + Math.max(SHALLOWEST, needed) + ".";
    }

    private static BufferedImage plot(List<Widths> sizes) {
        int perOctave = 4;
        double[] middles = IntStream.range(0, OCTAVES * perOctave)
                .mapToDouble(step -> Math.pow(2, (step + 0.5) / perOctave))
                .toArray();
        Plot plot = new Plot("Penumbra width in pixels", "Share of pixels").logarithmicX();
        for (Widths widths : sizes) {
            String name = "size %s, 95%% within %s px"
                    .formatted(Figures.plain(widths.size()), Figures.fixed(widths.p95(), 0));
            plot.curve(name, middles, shares(widths.histogram(), perOctave));
        }
        return plot.toPicture();
    }

    private static double[] shares(LogHistogram histogram, int perOctave) {
        int steps = OCTAVES * perOctave;
        int[] bounds = IntStream.rangeClosed(0, steps)
                .map(step -> LogHistogram.binOf(Math.pow(2, (double) step / perOctave)))
                .toArray();
        bounds[0] = 0;
        bounds[steps] = LogHistogram.BINS;
        return IntStream.range(0, steps)
                .mapToDouble(step -> histogram.weight(bounds[step], bounds[step + 1]) / histogram.total())
                .toArray();
    }

    private static String bars(double[] shares) {
        double most = Arrays.stream(shares).max().orElseThrow();
        StringBuilder bars = new StringBuilder();
        for (double share : shares) {
            bars.append(BARS.charAt((int) Math.round((BARS.length() - 1) * share / most)));
        }
        return bars.toString();
    }
}
