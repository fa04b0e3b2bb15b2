package org.shadowfarm.analysis.bias;

import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.shadowfarm.analysis.frames.Figures;
import org.shadowfarm.analysis.frames.Plane;
import org.shadowfarm.analysis.frames.Surface;
import org.shadowfarm.analysis.report.Document;
import org.shadowfarm.analysis.report.HtmlReport;
import org.shadowfarm.analysis.report.OutputFolder;
import org.shadowfarm.analysis.report.Pictures;
import org.shadowfarm.analysis.report.Plot;
import org.shadowfarm.analysis.report.Sheet;
import org.shadowfarm.analysis.report.Table;

/** A verdict for people: findings and tables, and in the report also plots and overlays of the worst frames. */
public final class BiasReport {
    private static final int FRAMES_SHOWN = 6;
    private static final int FRAMES_NAMED = 10;

    private final OutputFolder folder;

    /** Claims the folder. */
    public BiasReport(Path folder) {
        this.folder = OutputFolder.claim(folder, "bias-check");
    }

    /** The tables, the findings and, last, the verdict. */
    public static void tell(Verdict verdict, Document document) {
        tellFigures(verdict, document);
        tellFindings(verdict, document);
        document.paragraph(headline(verdict));
    }

    /** Writes the report, and returns its page. */
    public Path write(Verdict verdict) {
        HtmlReport report = new HtmlReport(folder, verdict.passed() ? "Bias check: passed" : "Bias check: failed");
        report.paragraph(headline(verdict));
        tellFindings(verdict, report);
        tellFigures(verdict, report);
        if (verdict.hasValidPixels()) {
            report.figure(biasPlot(verdict), "A larger constant bias trades acne for light that leaks at contacts.");
            report.figure(framePlot(verdict), "Each frame, trajectory after trajectory. report.json has every figure.");
            report.heading("The frames that differ most");
            report.paragraph(Pictures.ERROR_KEY);
            verdict.frames().stream()
                    .sorted(Comparator.comparing(Verdict.Frame::fails)
                            .thenComparing(frame -> !frame.findings().isEmpty())
                            .thenComparing(frame -> frame.figures().displacement())
                            .reversed())
                    .limit(FRAMES_SHOWN)
                    .forEach(frame -> report.figure(overlays(frame), caption(frame)));
        }
        report.finish(verdict);
        return folder.page();
    }

    private static String headline(Verdict verdict) {
        String frames = Figures.count(verdict.overall().frames(), "frame");
        if (verdict.passed()) {
            return "PASSED: rasterized and ray-traced shadows agree in %s. Their edges lie %s apart."
                    .formatted(
                            frames,
                            Figures.pixels(verdict.overall().displacement().mean()));
        }
        long failing = verdict.frames().stream().filter(Verdict.Frame::fails).count();
        if (failing > 0) {
            return "FAILED: %d of %s %s past a limit.".formatted(failing, frames, failing == 1 ? "is" : "are");
        }
        return verdict.unreadable().isEmpty()
                ? "FAILED: no frame shows a surface inside the shadow map."
                : "FAILED: some of the data cannot be read.";
    }

    private static void tellFigures(Verdict verdict, Document document) {
        if (!verdict.hasValidPixels()) {
            return;
        }
        Verdict.Summary overall = verdict.overall();
        Table errors = new Table("Depth bias", "Excess", "Missing", "Signed mean", "Acne", "Leak", "At edges");
        addErrors(errors, "none", overall.raw());
        addErrors(errors, Figures.metres(overall.best().depthBias()) + " (fits best)", overall.best());
        document.heading("The shadow map against the size-0 target, as shares of the valid pixels");
        document.table(errors);

        Table edges = new Table("Trajectory", "Frames", "Displacement", "Largest", "Growth", "Best bias");
        verdict.trajectories()
                .forEach(each -> addEdges(edges, each.scene() + " / " + each.trajectory(), each.summary()));
        if (verdict.trajectories().size() > 1) {
            addEdges(edges, "All", overall);
        }
        document.heading("Shadow edges in pixels, with their standard deviation across frames");
        document.table(edges);
        if (verdict.trajectories().stream()
                        .map(Verdict.Trajectory::scene)
                        .distinct()
                        .count()
                > 1) {
            document.paragraph("Across scenes, the mean displacement is " + spread(verdict.acrossScenes()) + " px.");
        }
    }

    private static void addErrors(Table table, String label, Errors errors) {
        table.add(
                label,
                Figures.percent(errors.excess()),
                Figures.percent(errors.missing()),
                Figures.percent(errors.signedMean()),
                Figures.percent(errors.acne()),
                Figures.percent(errors.leak()),
                Figures.percent(errors.edge()));
    }

    private static void addEdges(Table table, String label, Verdict.Summary summary) {
        table.add(
                label,
                Integer.toString(summary.frames()),
                spread(summary.displacement()),
                Figures.fixed(summary.displacement().largest(), 2),
                spread(summary.growth()),
                Figures.metres(summary.best().depthBias()));
    }

    private static String spread(Spread spread) {
        return Figures.fixed(spread.mean(), 2) + " ± " + Figures.fixed(spread.deviation(), 2);
    }

    private static void tellFindings(Verdict verdict, Document document) {
        for (boolean fails : List.of(true, false)) {
            for (Cause cause : Cause.values()) {
                List<String> places = verdict.trajectories().stream()
                        .map(trajectory -> place(trajectory, cause, fails))
                        .filter(place -> !place.isEmpty())
                        .toList();
                if (!places.isEmpty()) {
                    document.heading((fails ? "Fails: " : "Stands out: ") + cause.title());
                    places.forEach(document::paragraph);
                    document.paragraph(cause.remedy());
                }
            }
        }
        if (!verdict.unreadable().isEmpty()) {
            document.heading("Fails: Unreadable data");
            verdict.unreadable().forEach(document::paragraph);
        }
        verdict.notes().forEach(document::paragraph);
    }

    /** A trajectory's frames with one kind of finding, and the first one's detail; empty if there are none. */
    private static String place(Verdict.Trajectory trajectory, Cause cause, boolean fails) {
        record Found(int frame, String detail) {}
        List<Found> found = trajectory.frames().stream()
                .flatMap(frame -> frame.findings().stream()
                        .filter(finding -> finding.cause() == cause && finding.fails() == fails)
                        .map(finding -> new Found(frame.frame(), finding.detail())))
                .toList();
        if (found.isEmpty()) {
            return "";
        }
        String name = trajectory.scene() + " / " + trajectory.trajectory();
        Found first = found.get(0);
        if (found.size() == 1) {
            return "%s, frame %d: %s.".formatted(name, first.frame(), first.detail());
        }
        String numbers = found.stream()
                .limit(FRAMES_NAMED)
                .map(each -> Integer.toString(each.frame()))
                .collect(Collectors.joining(", "));
        String more = found.size() > FRAMES_NAMED ? " and " + (found.size() - FRAMES_NAMED) + " more" : "";
        return "%s, frames %s%s. In frame %d, %s.".formatted(name, numbers, more, first.frame(), first.detail());
    }

    private static BufferedImage biasPlot(Verdict verdict) {
        List<Errors> curve = verdict.biasCurve();
        double[] millimetres = values(curve, errors -> 1000 * errors.depthBias());
        return new Plot("Depth bias in millimetres", "Percent of valid pixels")
                .logarithmicX()
                .curve("missing shadow", millimetres, values(curve, errors -> 100 * errors.missing()))
                .curve("excess shadow", millimetres, values(curve, errors -> 100 * errors.excess()))
                .curve("both", millimetres, values(curve, errors -> 100 * (errors.excess() + errors.missing())))
                .toPicture();
    }

    private static BufferedImage framePlot(Verdict verdict) {
        List<Verdict.Frame> frames = verdict.frames();
        double[] order =
                IntStream.rangeClosed(1, frames.size()).asDoubleStream().toArray();
        return new Plot("Position in the data set", "Pixels")
                .curve(
                        "edge displacement",
                        order,
                        values(frames, frame -> frame.figures().displacement()))
                .curve(
                        "its limit",
                        order,
                        values(frames, frame -> verdict.limits().displacement()))
                .curve(
                        "texel width",
                        order,
                        values(frames, frame -> frame.figures().texelPixels()))
                .toPicture();
    }

    private static <T> double[] values(List<T> items, ToDoubleFunction<T> figure) {
        return items.stream().mapToDouble(figure).toArray();
    }

    private static BufferedImage overlays(Verdict.Frame frame) {
        ShadowPair pair = new ShadowPair(frame.source());
        Surface surface = pair.surface();
        Plane raw = surface.map(pixel -> surface.emitterCosine(pixel) > 0 && surface.gap(pixel) <= 0 ? 1 : 0);
        Plane biased = surface.map(pixel -> (pair.isCompared(pixel) ? pair.rasterized() : pair.traced()).at(pixel));
        Sheet sheet = new Sheet(List.of("Ray-traced", "Error, unprocessed", "Error, with slope bias"), 512);
        sheet.row(List.of(
                Pictures.shaded(surface, pair.traced()),
                Pictures.errors(surface, raw, pair.traced()),
                Pictures.errors(surface, biased, pair.traced())));
        return sheet.toPicture();
    }

    private static String caption(Verdict.Frame frame) {
        String findings = frame.findings().stream().map(Finding::detail).collect(Collectors.joining("; "));
        String displacement = "edges lie " + Figures.pixels(frame.figures().displacement()) + " apart";
        return frame.source().name() + ": " + (findings.isEmpty() ? displacement : findings) + ".";
    }
}
