package org.shadowfarm.analysis.preview;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shadowfarm.analysis.frames.Catalogue;
import org.shadowfarm.analysis.frames.FrameRef;
import org.shadowfarm.analysis.frames.Predictions;
import org.shadowfarm.analysis.frames.Sequence;
import org.shadowfarm.common.ShadowfarmException;
import org.shadowfarm.schema.ShardException;

/** What there is to look at: frames of a data set, and perhaps a network's predictions for them. */
public final class Preview {
    private final Catalogue data;
    private final @Nullable Predictions predictions;
    private final List<FrameRef> frames;

    private Preview(Catalogue data, @Nullable Predictions predictions, List<FrameRef> frames) {
        this.data = data;
        this.predictions = predictions;
        this.frames = frames;
    }

    /**
     * All frames of a data set. It reads the shards' headers and no pixel.
     *
     * @throws ShadowfarmException if no shard can be opened, or the predictions belong to other data
     */
    public static Preview open(Path dataset, @Nullable Path predictions) {
        Catalogue data = Catalogue.open(dataset);
        if (data.sequences().isEmpty()) {
            data.requireSound();
        }
        return new Preview(data, predictions == null ? null : Predictions.open(predictions, data), data.frames());
    }

    /**
     * Only the frames with these numbers, in every trajectory that has them.
     *
     * @throws ShadowfarmException if none has one of them
     */
    public Preview only(List<Integer> numbers) {
        for (int number : numbers) {
            if (frames.stream().noneMatch(frame -> frame.number() == number)) {
                throw ShadowfarmException.badInput("%s has no frame %d. Its frames lie between %d and %d."
                        .formatted(
                                data.root(),
                                number,
                                frames.stream().mapToInt(FrameRef::number).min().orElseThrow(),
                                frames.stream().mapToInt(FrameRef::number).max().orElseThrow()));
            }
        }
        return new Preview(
                data,
                predictions,
                frames.stream()
                        .filter(frame -> numbers.contains(frame.number()))
                        .toList());
    }

    /** No more than this many frames, evenly spread over the set. */
    public Preview atMost(int count) {
        if (count < 1) {
            throw ShadowfarmException.badInput("--max-frames must be at least 1, not " + count + ".");
        }
        return new Preview(data, predictions, FrameRef.spread(frames, count));
    }

    public List<FrameRef> frames() {
        return frames;
    }

    /** A sentence for each shard that cannot be opened. */
    public List<String> problems() {
        return Stream.concat(
                        data.unreadable().stream(),
                        predictions == null ? Stream.<ShardException>empty() : predictions.unreadable().stream())
                .map(Throwable::getMessage)
                .toList();
    }

    Optional<Sequence> predictionsFor(Sequence sequence) {
        return Optional.ofNullable(predictions).flatMap(all -> all.of(sequence));
    }
}
