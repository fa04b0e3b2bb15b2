package org.shadowfarm.training;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shadowfarm.common.ShadowfarmException;
import org.shadowfarm.inference.Feature;
import org.shadowfarm.inference.NetworkInput;
import org.shadowfarm.schema.DataSet;
import org.shadowfarm.schema.Layout;
import org.shadowfarm.schema.Shard;
import org.shadowfarm.schema.ShardHeader;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The frames of a run, from shards that agree in every setting that changes what the network must learn. */
record TrainingSet(List<StoredFrame> training, List<StoredFrame> heldOut) {
    private static final Logger LOG = LoggerFactory.getLogger(TrainingSet.class);

    /** The paper tests on 10 to 15 images. */
    private static final int MAX_HELD_OUT = 12;

    private static final int FRAMES_PER_HELD_OUT = 10;
    private static final int PAPER_PERTURBATIONS = 3;

    static TrainingSet open(List<Path> datasets, List<Path> heldOutDatasets, List<Feature> features) {
        Map<Path, DataSet.Entry> named = shards(heldOutDatasets);
        Map<Path, DataSet.Entry> others = shards(datasets);
        others.keySet().removeAll(named.keySet());
        List<DataSet.Entry> forTraining = new ArrayList<>();
        List<DataSet.Entry> forValidation = new ArrayList<>();
        for (DataSet.Entry shard : others.values()) {
            String split = shard.header().metadata().split().toLowerCase(Locale.ROOT);
            if (split.isEmpty() || split.startsWith("train")) {
                forTraining.add(shard);
            } else if (split.startsWith("val")) {
                forValidation.add(shard);
            }
        }
        if (forTraining.isEmpty()) {
            throw ShadowfarmException.badInput(datasets.get(0) + " has no shard to train on: all are held out or of"
                    + " another split. Name shards whose split is 'train' or unset.");
        }
        int unused = others.size() - forTraining.size() - forValidation.size();
        if (unused > 0) {
            LOG.info("Leaving out {} shard(s) whose split is neither 'train' nor 'validation'.", unused);
        }
        List<DataSet.Entry> forTests = named.isEmpty() ? forValidation : List.copyOf(named.values());
        Stream.concat(forTraining.stream(), forTests.stream()).forEach(shard -> {
            NetworkInput.requireReadable(shard, features);
            requireAlike(forTraining.get(0), shard, TrainingSet::decisiveSettings);
        });
        return divide(StoredFrame.of(forTraining), StoredFrame.of(forTests));
    }

    /**
     * The perturbed views that the loss takes: as many as are wanted, which every shard must hold, or else the shards'
     * own, which must agree. Tests read view 0 alone, so held-out shards need none.
     */
    int perturbations(@Nullable Integer wanted) {
        DataSet.Entry first = training.get(0).shard();
        training.stream().map(StoredFrame::shard).distinct().forEach(shard -> {
            if (wanted == null) {
                requireAlike(first, shard, header -> Map.of("perturbations", Integer.toString(perturbedViews(header))));
            } else if (wanted > perturbedViews(shard.header())) {
                throw ShadowfarmException.badInput("%s has %d perturbed views, not %d. Lower --perturbations."
                        .formatted(shard.path(), perturbedViews(shard.header()), wanted));
            }
        });
        return wanted == null ? Math.min(perturbedViews(first.header()), PAPER_PERTURBATIONS) : wanted;
    }

    private static TrainingSet divide(List<StoredFrame> frames, List<StoredFrame> forTests) {
        if (!forTests.isEmpty()) {
            return new TrainingSet(frames, StoredFrame.spread(forTests, MAX_HELD_OUT));
        }
        if (frames.size() == 1) {
            LOG.warn("With a single frame none can be held out, so the tests run on the training frame.");
            return new TrainingSet(frames, frames);
        }
        int count = Math.max(1, Math.min(MAX_HELD_OUT, frames.size() / FRAMES_PER_HELD_OUT));
        List<StoredFrame> heldOut = StoredFrame.spread(frames, count);
        return new TrainingSet(
                frames.stream().filter(frame -> !heldOut.contains(frame)).toList(), heldOut);
    }

    private static Map<Path, DataSet.Entry> shards(List<Path> datasets) {
        Map<Path, DataSet.Entry> shards = new LinkedHashMap<>();
        for (Path dataset : datasets) {
            DataSet.open(dataset)
                    .shards()
                    .forEach(shard ->
                            shards.putIfAbsent(shard.path().toAbsolutePath().normalize(), shard));
        }
        return shards;
    }

    private static void requireAlike(
            DataSet.Entry first, DataSet.Entry other, Function<ShardHeader, Map<String, String>> settings) {
        Map<String, String> found = settings.apply(other.header());
        settings.apply(first.header()).forEach((name, value) -> {
            if (!value.equals(found.get(name))) {
                throw ShadowfarmException.badInput(("The shards have mixed settings: %s is %s in %s but %s in %s."
                                + " Train on shards that were generated alike.")
                        .formatted(name, value, first.path(), found.get(name), other.path()));
            }
        });
    }

    private static Map<String, String> decisiveSettings(ShardHeader header) {
        Map<String, String> settings = new LinkedHashMap<>();
        settings.put(
                "resolution", header.layout().width() + "x" + header.layout().height());
        settings.put("sizes", header.sizes().toString());
        for (String name : List.of("shadow-map", "filter-sigma")) {
            settings.put(name, header.metadata().settings().path(name).asText("unset"));
        }
        return settings;
    }

    private static int perturbedViews(ShardHeader header) {
        return header.layout().views() - 1;
    }

    Layout layout() {
        return training.get(0).shard().header().layout();
    }

    List<Float> sizes() {
        return training.get(0).sizes();
    }

    List<StoredFrame> all() {
        return Stream.concat(training.stream(), heldOut.stream()).distinct().toList();
    }

    /** Vertical fields of view in degrees, at each training shard's first and last frame. */
    DoubleSummaryStatistics fieldsOfView() {
        DoubleSummaryStatistics degrees = new DoubleSummaryStatistics();
        training.stream().map(StoredFrame::shard).distinct().forEach(shard -> {
            List<Integer> frames = shard.header().frames();
            try (Shard open = shard.open()) {
                degrees.accept(NetworkInput.fieldOfView(open, frames.get(0)));
                degrees.accept(NetworkInput.fieldOfView(open, frames.get(frames.size() - 1)));
            }
        });
        return degrees;
    }

    /** Changes with the frames and their order, but not when the data set is moved. */
    String fingerprint() {
        String frames = describe(training) + "\n\n" + describe(heldOut);
        return UUID.nameUUIDFromBytes(frames.getBytes(StandardCharsets.UTF_8)).toString();
    }

    private static String describe(List<StoredFrame> frames) {
        return frames.stream()
                .map(frame -> {
                    var metadata = frame.shard().header().metadata();
                    int settings = metadata.settings().toString().hashCode();
                    return metadata.sceneSha256() + " " + metadata.trajectory() + " " + settings + " " + frame.number();
                })
                .collect(Collectors.joining("\n"));
    }
}
