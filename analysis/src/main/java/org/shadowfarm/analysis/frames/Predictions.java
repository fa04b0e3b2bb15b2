package org.shadowfarm.analysis.frames;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.shadowfarm.common.ShadowfarmException;
import org.shadowfarm.schema.Field;
import org.shadowfarm.schema.Metadata;
import org.shadowfarm.schema.ShardException;
import org.shadowfarm.schema.ShardFormat;

/** The shards that {@code infer} wrote. They are paired with a data set's by their metadata, never by their paths. */
public final class Predictions {
    /** Settings that leave view 0's features as they are. A difference in any other means another input. */
    private static final Set<String> IMMATERIAL = Set.of(
            "spp",
            "passes",
            "sizes",
            "perturbations",
            "jitter",
            "filter-sigma",
            "frames",
            "frames-per-shard",
            "extras",
            "tracer",
            "exhaustive",
            "device");

    private final Catalogue catalogue;

    private Predictions(Catalogue catalogue) {
        this.catalogue = catalogue;
    }

    /**
     * Lists the predictions in a folder or a shard.
     *
     * @throws ShadowfarmException if none of them was made from the data set
     */
    public static Predictions open(Path path, Catalogue data) {
        Predictions predictions = new Predictions(Catalogue.open(
                path, ShardFormat.PREDICTIONS, "predictions. 'shadowfarm infer DATASET --out DIR' makes them"));
        if (data.sequences().stream().allMatch(each -> predictions.of(each).isEmpty())) {
            predictions.catalogue.requireSound();
            throw ShadowfarmException.badInput(("The predictions in %s were not made from %s: scene, trajectory or"
                            + " settings differ. Run 'shadowfarm infer' on that data set.")
                    .formatted(path, data.root()));
        }
        return predictions;
    }

    /** Why each shard that cannot be opened cannot be. */
    public List<ShardException> unreadable() {
        return catalogue.unreadable();
    }

    /** The predictions that were made from a sequence, of however many of its frames and sizes. */
    public Optional<Sequence> of(Sequence data) {
        return catalogue.sequences().stream()
                .filter(predicted -> predicted.layout().width() == data.layout().width()
                        && predicted.layout().height() == data.layout().height()
                        && sameSource(predicted.metadata(), data.metadata()))
                .max(Comparator.comparingLong(predicted -> predicted.numbers().stream()
                        .filter(data.numbers()::contains)
                        .count()));
    }

    /**
     * The network's visibility for a frame at one emitter size.
     *
     * @throws ShadowfarmException if it was not predicted
     */
    public Plane read(FrameRef frame, float size) {
        Optional<Sequence> predicted = of(frame.sequence())
                .filter(each ->
                        each.numbers().contains(frame.number()) && each.sizes().contains(size));
        if (predicted.isEmpty()) {
            catalogue.requireSound();
            throw ShadowfarmException.badInput(
                    "%s has no prediction for %s at size %s. Run 'shadowfarm infer' on the whole data set, without --sizes."
                            .formatted(catalogue.root(), frame.name(), Figures.plain(size)));
        }
        Sequence sequence = predicted.orElseThrow();
        return sequence.frame(frame.number())
                .plane(Field.PREDICTIONS, sequence.sizes().indexOf(size));
    }

    private static boolean sameSource(Metadata one, Metadata other) {
        if (!one.scene().equals(other.scene())
                || !one.sceneSha256().equals(other.sceneSha256())
                || !one.trajectory().equals(other.trajectory())) {
            return false;
        }
        JsonNode settings = other.settings();
        return one.settings().properties().stream()
                .filter(setting -> !IMMATERIAL.contains(setting.getKey()) && settings.has(setting.getKey()))
                .allMatch(setting -> setting.getValue().equals(settings.get(setting.getKey())));
    }
}
