package org.shadowfarm.analysis.evaluation;

import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shadowfarm.analysis.evaluation.Evaluation.Score;
import org.shadowfarm.analysis.frames.Catalogue;
import org.shadowfarm.analysis.frames.Figures;
import org.shadowfarm.analysis.frames.FrameRef;
import org.shadowfarm.analysis.frames.Plane;
import org.shadowfarm.analysis.frames.Surface;
import org.shadowfarm.analysis.report.Crops;
import org.shadowfarm.analysis.report.Document;
import org.shadowfarm.analysis.report.HtmlReport;
import org.shadowfarm.analysis.report.OutputFolder;
import org.shadowfarm.analysis.report.Pictures;
import org.shadowfarm.analysis.report.Plot;
import org.shadowfarm.analysis.report.Sheet;
import org.shadowfarm.analysis.report.Table;
import org.shadowfarm.schema.Crop;

/** An evaluation for people: tables, and in the report also close-ups of a few evenly spread frames. */
public final class EvaluationReport implements Evaluator.Observer {
    private static final int FRAMES_SHOWN = 4;
    private static final int SHEET_WIDTH = 1600;

    private record Figure(BufferedImage picture, String caption) {}

    private final OutputFolder folder;
    private final Set<FrameRef> shown;
    private final List<Figure> closeUps = new ArrayList<>();

    /** Claims the folder. Pass the report to the {@link Evaluator}, then {@link #write} it. */
    public EvaluationReport(Path folder, Catalogue data) {
        this.folder = OutputFolder.claim(folder, "evaluate");
        this.shown = Set.copyOf(FrameRef.spread(data.frames(), FRAMES_SHOWN));
    }

    /** The tables. */
    public static void tell(Evaluation result, Document document) {
        document.paragraph("Against the ray-traced targets, over the valid pixels of %s."
                .formatted(Figures.count(result.frames(), "frame")));
        metric(result, document, "Mean squared error", Score::mse, false);
        metric(result, document, "Mean error", Score::meanError, false);
        metric(result, document, "SSIM", Score::ssim, false);
        if (result.framePairs() > 0) {
            String heading =
                    "Temporal instability E, over " + Figures.count(result.framePairs(), "pair") + " of frames";
            metric(result, document, heading, Score::instability, true);
        }
        Evaluation.Shares shares = result.networkShares();
        Table table = new Table("Baseline", "size 0", "sizes above 0");
        result.methods().keySet().stream()
                .filter(Method::isBaseline)
                .forEach(method -> table.add(
                        method.label(),
                        cell(shares.hard().get(method), 2),
                        cell(shares.soft().get(method), 2)));
        document.heading("The network's MSE as a share of each baseline's (below 1, the network is better)");
        document.table(table);
        result.notes().forEach(document::paragraph);
    }

    @Override
    public void observe(FrameRef frame, Surface surface, List<Map<Method, Plane>> shadows) {
        if (!shown.contains(frame)) {
            return;
        }
        List<Method> methods = shadows.get(0).keySet().stream()
                .filter(method -> method != Method.NETWORK_TAA)
                .toList();
        Sheet sheet =
                new Sheet(methods.stream().map(Method::label).toList(), SHEET_WIDTH / Math.max(4, methods.size()));
        IntStream.of(0, shadows.size() - 1).distinct().forEach(size -> {
            List<Plane> planes = methods.stream()
                    .map(method -> Objects.requireNonNull(shadows.get(size).get(method)))
                    .toList();
            closeUp(sheet, surface, planes, frame.sequence().sizes().get(size));
        });
        closeUps.add(new Figure(sheet.toPicture(), frame.name()));
    }

    /** Writes the report, and returns its page. */
    public Path write(Evaluation result) {
        HtmlReport report = new HtmlReport(folder, "Evaluation");
        tell(result, report);
        Plot plot = new Plot("Emitter size", "Mean squared error");
        result.methods().forEach((method, scores) -> {
            if (method != Method.REFERENCE) {
                plot.curve(
                        method.label(),
                        scores.stream().mapToDouble(Score::size).toArray(),
                        scores.stream().mapToDouble(Score::mse).toArray());
            }
        });
        report.figure(plot.toPicture(), "Each method's error over the emitter's size.");
        report.heading("Side by side");
        report.paragraph("Each close-up is where the target has the most partial shadow, with the errors below it. "
                + Pictures.ERROR_KEY);
        closeUps.forEach(figure -> report.figure(figure.picture(), figure.caption()));
        report.finish(result);
        return folder.page();
    }

    /** The last of the shadows is the target. */
    private static void closeUp(Sheet sheet, Surface surface, List<Plane> shadows, float size) {
        Plane target = shadows.get(shadows.size() - 1);
        int side = Math.max(32, surface.height() * 3 / 8);
        Crop crop = Crops.richest(surface, target, side, side);
        sheet.caption("Size %s, %d x %d pixels from (%d, %d)"
                .formatted(Figures.plain(size), crop.width(), crop.height(), crop.x(), crop.y()));
        sheet.row(shadows.stream()
                .map(shadow -> Sheet.crop(Pictures.shaded(surface, shadow), crop))
                .toList());
        sheet.row(shadows.stream()
                .map(shadow -> Sheet.crop(Pictures.errors(surface, shadow, target), crop))
                .toList());
    }

    private static void metric(
            Evaluation result,
            Document document,
            String heading,
            Function<Score, @Nullable Double> figure,
            boolean withReference) {
        Table table =
                new Table(row("Method", result.scores(Method.NETWORK), score -> "size " + Figures.plain(score.size())));
        result.methods().forEach((method, scores) -> {
            if (withReference || method != Method.REFERENCE) {
                table.add(row(method.label(), scores, score -> cell(figure.apply(score), 5)));
            }
        });
        document.heading(heading);
        document.table(table);
    }

    private static List<String> row(String label, List<Score> scores, Function<Score, String> cell) {
        return Stream.concat(Stream.of(label), scores.stream().map(cell)).toList();
    }

    private static String cell(@Nullable Double value, int decimals) {
        return value == null ? "-" : Figures.fixed(value, decimals);
    }
}
