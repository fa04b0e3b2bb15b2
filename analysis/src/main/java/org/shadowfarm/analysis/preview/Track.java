package org.shadowfarm.analysis.preview;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.shadowfarm.analysis.evaluation.Method;
import org.shadowfarm.analysis.frames.Figures;
import org.shadowfarm.analysis.frames.Plane;
import org.shadowfarm.analysis.frames.Sequence;
import org.shadowfarm.common.ShadowfarmException;
import org.shadowfarm.schema.Field;

/** One trajectory as the viewer knows it: frames, each with the same images, named as in {@code features-0-2}. */
final class Track {
    /** What the page is told. Sizes are in the form that images' names have them. */
    record Description(
            String scene,
            String trajectory,
            int width,
            int height,
            int views,
            List<String> sizes,
            List<Integer> frames,
            List<Baseline> baselines,
            List<String> images,
            List<String> warnings) {}

    record Baseline(String id, String label) {}

    private record Source(Sequence sequence, Field field, int... index) {}

    private final Map<String, Source> images = new LinkedHashMap<>();
    private final Description description;

    Track(Sequence data, List<Integer> frames, Optional<Sequence> predictions) {
        for (int view = 0; view < data.layout().views(); view++) {
            images.put("mask-" + view, new Source(data, Field.MASK, view));
            for (int channel = 0; channel < 4; channel++) {
                images.put("features-" + view + "-" + channel, new Source(data, Field.FEATURES, view, channel));
            }
            for (int channel = 0; channel < 2; channel++) {
                images.put("distances-" + view + "-" + channel, new Source(data, Field.DISTANCES, view, channel));
            }
        }
        List<Method> baselines = Stream.of(Method.values())
                .filter(method -> method.field()
                        .filter(Field::isBaseline)
                        .filter(data::has)
                        .isPresent())
                .toList();
        addSizes("targets", data, Field.TARGETS);
        baselines.forEach(method -> addSizes(method.id(), data, method.field().orElseThrow()));
        predictions.ifPresent(network -> addSizes("predictions", network, Field.PREDICTIONS));
        description = new Description(
                data.metadata().scene(),
                data.metadata().trajectory(),
                data.layout().width(),
                data.layout().height(),
                data.layout().views(),
                Stream.concat(Stream.of(data), predictions.stream())
                        .flatMap(sequence -> sequence.sizes().stream())
                        .distinct()
                        .sorted()
                        .map(Figures::plain)
                        .toList(),
                frames,
                baselines.stream()
                        .map(method -> new Baseline(method.id(), method.label()))
                        .toList(),
                List.copyOf(images.keySet()),
                data.metadata().warnings());
    }

    Description description() {
        return description;
    }

    Set<String> images() {
        return images.keySet();
    }

    /**
     * Reads one image of one frame; empty if the track has no such thing.
     *
     * @throws ShadowfarmException if it should be there, and is damaged or was not predicted
     */
    Optional<Plane> read(int frame, String image) {
        Source source = images.get(image);
        if (source == null || !description.frames().contains(frame)) {
            return Optional.empty();
        }
        if (!source.sequence().numbers().contains(frame)) {
            throw ShadowfarmException.badInput("Frame " + frame + " has no prediction.");
        }
        return Optional.of(source.sequence().frame(frame).plane(source.field(), source.index()));
    }

    private void addSizes(String name, Sequence sequence, Field field) {
        for (int size = 0; size < sequence.sizes().size(); size++) {
            images.put(name + "-" + Figures.plain(sequence.sizes().get(size)), new Source(sequence, field, size));
        }
    }
}
