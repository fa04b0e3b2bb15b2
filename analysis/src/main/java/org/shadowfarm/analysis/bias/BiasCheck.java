package org.shadowfarm.analysis.bias;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.shadowfarm.analysis.frames.Catalogue;
import org.shadowfarm.analysis.frames.Figures;
import org.shadowfarm.analysis.frames.FrameRef;
import org.shadowfarm.analysis.frames.Sequence;
import org.shadowfarm.common.Progress;
import org.shadowfarm.common.ShadowfarmException;
import org.shadowfarm.schema.ShardException;

/** Checks every frame of a data set, with one frame's pixels in memory at a time. */
public final class BiasCheck {
    /** How many frames before and after its own a target is matched with. */
    private static final int MATCHING_REACH = 200;

    /** A frame stands out if its displacement is this many times its trajectory's median, and is worth a look. */
    private static final double OUTLIER_FACTOR = 1.75;

    private static final double OUTLIER_PIXELS = 0.5;

    private final Limits limits;
    private final Progress progress;
    private final long total;
    private final BiasCurve overall = new BiasCurve();
    private final List<String> unreadable = new ArrayList<>();
    private long done;

    private BiasCheck(Limits limits, Progress progress, long total) {
        this.limits = limits;
        this.progress = progress;
        this.total = total;
    }

    /**
     * Runs the check. A damaged shard fails it, and the rest is still checked.
     *
     * @throws ShadowfarmException if no trajectory has targets of size 0
     */
    public static Verdict run(Catalogue data, Limits limits, Progress progress) {
        List<Sequence> usable =
                data.sequences().stream().filter(BiasCheck::hasHardShadows).toList();
        if (usable.isEmpty() && data.unreadable().isEmpty()) {
            throw ShadowfarmException.badInput(
                    data.root()
                            + " has no targets of size 0, which are what a shadow map can be held against. Include 0 in --sizes.");
        }
        BiasCheck check = new BiasCheck(
                limits,
                progress,
                usable.stream().mapToLong(each -> each.numbers().size()).sum());
        data.unreadable().forEach(problem -> check.unreadable.add(problem.getMessage()));
        progress.update(0, check.total);
        List<Verdict.Trajectory> trajectories =
                usable.stream().map(check::check).toList();
        List<Verdict.Frame> frames =
                trajectories.stream().flatMap(each -> each.frames().stream()).toList();
        List<String> notes = data.sequences().stream()
                .filter(sequence -> !hasHardShadows(sequence))
                .map(sequence -> sequence.name() + " has no targets of size 0, and was not checked.")
                .toList();
        return new Verdict(
                limits,
                Verdict.Summary.of(frames, check.overall),
                acrossScenes(frames),
                check.overall.aroundBest(),
                trajectories,
                List.copyOf(check.unreadable),
                notes);
    }

    private Verdict.Trajectory check(Sequence sequence) {
        BiasCurve sum = new BiasCurve();
        List<Symptoms> examined = new ArrayList<>();
        for (FrameRef frame : sequence.frames()) {
            try {
                ShadowPair pair = new ShadowPair(frame);
                BiasCurve curve = BiasCurve.of(pair);
                sum.addAll(curve);
                examined.add(Symptoms.of(frame.number(), pair, curve));
            } catch (ShardException e) {
                unreadable.add(e.getMessage());
            }
            progress.update(++done, total);
        }
        overall.addAll(sum);
        List<Verdict.Frame> frames = diagnose(sequence, examined);
        return new Verdict.Trajectory(
                sequence.metadata().scene(), sequence.metadata().trajectory(), Verdict.Summary.of(frames, sum), frames);
    }

    private List<Verdict.Frame> diagnose(Sequence sequence, List<Symptoms> examined) {
        double typical = examined.stream()
                .mapToDouble(frame -> frame.figures().displacement())
                .sorted()
                .skip(examined.size() / 2)
                .findFirst()
                .orElse(0);
        List<Verdict.Frame> frames = new ArrayList<>();
        for (int i = 0; i < examined.size(); i++) {
            Symptoms frame = examined.get(i);
            List<Symptoms> around = examined.subList(
                    Math.max(0, i - MATCHING_REACH), Math.min(examined.size(), i + MATCHING_REACH + 1));
            List<Finding> findings = Diagnosis.of(frame, around, limits);
            double displacement = frame.figures().displacement();
            if (findings.isEmpty() && displacement > Math.max(OUTLIER_PIXELS, OUTLIER_FACTOR * typical)) {
                String symptom = "edges lie %s apart, against %s in the trajectory's typical frame"
                        .formatted(Figures.pixels(displacement), Figures.pixels(typical));
                findings = List.of(Diagnosis.byCircumstance(frame.figures(), false, symptom));
            }
            frames.add(new Verdict.Frame(sequence.frame(frame.number()), frame.figures(), List.copyOf(findings)));
        }
        return List.copyOf(frames);
    }

    private static Spread acrossScenes(List<Verdict.Frame> frames) {
        Map<String, Double> byScene = frames.stream()
                .filter(frame -> frame.figures().validPixels() > 0)
                .collect(Collectors.groupingBy(
                        frame -> frame.source().sequence().metadata().scene(),
                        Collectors.averagingDouble(frame -> frame.figures().displacement())));
        return Spread.of(List.copyOf(byScene.values()), Double::doubleValue);
    }

    private static boolean hasHardShadows(Sequence sequence) {
        return sequence.sizes().contains(0f);
    }
}
