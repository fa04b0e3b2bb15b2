package org.shadowfarm.analysis.evaluation;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shadowfarm.analysis.evaluation.Reprojection.Geometry;
import org.shadowfarm.analysis.frames.Catalogue;
import org.shadowfarm.analysis.frames.DepthComparison;
import org.shadowfarm.analysis.frames.FrameRef;
import org.shadowfarm.analysis.frames.Plane;
import org.shadowfarm.analysis.frames.Sequence;
import org.shadowfarm.analysis.frames.Surface;
import org.shadowfarm.common.Progress;
import org.shadowfarm.common.ShadowfarmException;
import org.shadowfarm.schema.Field;

/** Scores every method on every frame, in one pass that holds two frames. */
public final class Evaluator {
    /** Sees each frame's shadows while they are in memory. */
    @FunctionalInterface
    public interface Observer {
        Observer NONE = (frame, surface, shadows) -> {};

        /** The list goes by the sizes of the frame's sequence. */
        void observe(FrameRef frame, Surface surface, List<Map<Method, Plane>> shadows);
    }

    private record Earlier(FrameRef frame, Geometry geometry, List<Map<Method, Plane>> shadows) {
        /** The motion extra leads to the trajectory's previous frame, whichever frames were rendered. */
        boolean precedes(FrameRef next) {
            return frame.sequence().equals(next.sequence()) && frame.number() + 1 == next.number();
        }
    }

    private final Catalogue data;
    private final Set<Method> methods = EnumSet.allOf(Method.class);
    private final SortedMap<Float, Map<Method, Tally>> tallies = new TreeMap<>();
    private @Nullable Earlier earlier;
    private int framePairs;

    private Evaluator(Catalogue data) {
        this.data = data;
        // Scores over different frames cannot be compared.
        methods.removeIf(method -> method.field()
                .filter(field -> !data.sequences().stream().allMatch(sequence -> sequence.has(field)))
                .isPresent());
        if (data.sequences().stream().noneMatch(Evaluator::hasPairs)) {
            methods.remove(Method.NETWORK_TAA);
        }
    }

    /**
     * Evaluates a network on a data set.
     *
     * @throws ShadowfarmException if a shard is damaged, or no pixel is valid
     */
    public static Evaluation evaluate(Catalogue data, Predictor network, Observer observer, Progress progress) {
        Evaluator evaluator = new Evaluator(data.requireSound());
        List<FrameRef> frames = data.frames();
        for (int done = 0; done < frames.size(); done++) {
            progress.update(done, frames.size());
            evaluator.add(frames.get(done), network, observer);
        }
        progress.update(frames.size(), frames.size());
        return evaluator.result(frames.size());
    }

    private void add(FrameRef frame, Predictor network, Observer observer) {
        Surface surface = frame.surface();
        Geometry geometry = hasPairs(frame.sequence()) ? new Geometry(surface, new WorldNormals(frame, surface)) : null;
        Step step = stepTo(frame, geometry);
        Plane valid = surface.map(pixel -> surface.isValid(pixel) ? 1 : 0);
        Plane shadowMap = new DepthComparison(surface).visibility();
        List<Plane> predicted = network.predict(frame);
        List<Float> sizes = frame.sequence().sizes();
        List<Map<Method, Plane>> shadows = IntStream.range(0, sizes.size())
                .parallel()
                .mapToObj(size -> gather(frame, size, shadowMap, predicted.get(size), step))
                .toList();
        for (int size = 0; size < sizes.size(); size++) {
            score(talliesAt(sizes.get(size)), valid, shadows.get(size), size, step);
        }
        observer.observe(frame, surface, shadows);
        framePairs += step == null ? 0 : 1;
        earlier = geometry == null ? null : new Earlier(frame, geometry, shadows);
    }

    /** The way back to the frame before, and its shadows. */
    private record Step(Reprojection reprojection, List<Map<Method, Plane>> shadows) {
        Plane before(int size, Method method) {
            return Objects.requireNonNull(shadows.get(size).get(method));
        }
    }

    private @Nullable Step stepTo(FrameRef frame, @Nullable Geometry geometry) {
        if (geometry == null || earlier == null || !earlier.precedes(frame)) {
            return null;
        }
        Reprojection reprojection = new Reprojection(frame, geometry, earlier.geometry());
        return reprojection.connects() ? new Step(reprojection, earlier.shadows()) : null;
    }

    private Map<Method, Plane> gather(FrameRef frame, int size, Plane shadowMap, Plane predicted, @Nullable Step step) {
        Map<Method, Plane> shadows = new EnumMap<>(Method.class);
        for (Method method : methods) {
            Plane shadow = switch (method) {
                case SHADOW_MAP -> shadowMap;
                case NETWORK -> predicted;
                case NETWORK_TAA ->
                    step == null
                            ? predicted
                            : step.reprojection().antialiased(predicted, step.before(size, Method.NETWORK));
                default -> frame.plane(method.field().orElseThrow(), size);
            };
            shadows.put(method, shadow);
        }
        return shadows;
    }

    private static void score(
            Map<Method, Tally> tallies, Plane valid, Map<Method, Plane> shadows, int size, @Nullable Step step) {
        Plane target = Objects.requireNonNull(shadows.get(Method.REFERENCE));
        Ssim ssim = new Ssim(valid, target);
        List.copyOf(shadows.keySet()).parallelStream().forEach(method -> {
            Tally tally = Objects.requireNonNull(tallies.get(method));
            Plane shadow = Objects.requireNonNull(shadows.get(method));
            long pixels = tally.addErrors(valid, shadow, target, ssim);
            if (step != null) {
                tally.addInstability(step.reprojection().instability(shadow, step.before(size, method)), pixels);
            }
        });
    }

    private Map<Method, Tally> talliesAt(float size) {
        return tallies.computeIfAbsent(size, unused -> {
            Map<Method, Tally> fresh = new EnumMap<>(Method.class);
            methods.forEach(method -> fresh.put(method, new Tally()));
            return fresh;
        });
    }

    private Evaluation result(int frames) {
        Map<Method, List<Evaluation.Score>> scores = new EnumMap<>(Method.class);
        tallies.forEach((size, byMethod) -> byMethod.forEach((method, tally) -> {
            if (!tally.isEmpty()) {
                scores.computeIfAbsent(method, unused -> new ArrayList<>()).add(tally.score(size));
            }
        }));
        if (scores.isEmpty()) {
            throw ShadowfarmException.badInput("No pixel of " + data.root()
                    + " shows a surface inside the shadow map. Aim camera and emitter at the scene.");
        }
        List<String> notes = new ArrayList<>();
        if (!methods.contains(Method.PCSS)) {
            notes.add(
                    "The filtering baselines and SVGF are left out: generate every trajectory with --extras baselines.");
        }
        if (framePairs == 0) {
            scores.remove(Method.NETWORK_TAA);
            notes.add("Instability and TAA are left out: they need consecutive frames of one shot, generated with"
                    + " --extras motion,normals.");
        }
        return new Evaluation(frames, framePairs, scores, notes);
    }

    private static boolean hasPairs(Sequence sequence) {
        return sequence.has(Field.MOTION)
                && sequence.numbers().stream()
                        .anyMatch(number -> sequence.numbers().contains(number + 1));
    }
}
