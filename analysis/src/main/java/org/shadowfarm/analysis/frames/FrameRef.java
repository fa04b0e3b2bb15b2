package org.shadowfarm.analysis.frames;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.shadowfarm.common.ShadowfarmException;
import org.shadowfarm.schema.Field;
import org.shadowfarm.schema.Shard;

/** Where a frame is stored. It holds no pixels and no open file. */
public record FrameRef(Sequence sequence, int number, Path path) {
    /** At most {@code count} frames, at even steps from the first to the last; the middle one if there is room for one. */
    public static List<FrameRef> spread(List<FrameRef> frames, int count) {
        if (frames.size() <= count) {
            return frames;
        }
        return IntStream.range(0, count)
                .mapToObj(i -> frames.get((int) ((frames.size() - 1) * (count == 1 ? 0.5 : i / (count - 1.0)))))
                .toList();
    }

    /** Scene, trajectory and number, for people. */
    public String name() {
        return sequence.name() + ", frame " + number;
    }

    /** Opens the frame's shard for the time of the call. */
    public <T> T read(Function<Shard, T> reader) {
        try (Shard shard = Shard.open(path)) {
            if (!shard.header().frames().contains(number)
                    || !shard.header().layout().equals(sequence.layout())) {
                throw ShadowfarmException.badInput(path + " has changed while it was in use. Run the command again.");
            }
            return reader.apply(shard);
        }
    }

    /** One image of a dataset, by all its leading indices. */
    public Plane plane(Field field, int... index) {
        return read(shard -> plane(shard, number, field, index));
    }

    /** What view 0 shows. */
    public Surface surface() {
        return read(shard -> new Surface(shard, number));
    }

    static Plane plane(Shard shard, int frame, Field field, int... index) {
        var whole = shard.header().layout().wholeImage();
        if (field == Field.MASK) {
            byte[] mask = shard.readMask(frame, whole, index).values();
            return Plane.of(whole.width(), whole.height(), pixel -> mask[pixel]);
        }
        return Plane.of(shard.readFloats(frame, field, whole, index));
    }
}
