package org.shadowfarm.training;

import java.util.List;
import java.util.stream.IntStream;
import org.shadowfarm.inference.Feature;
import org.shadowfarm.inference.NetworkInput;
import org.shadowfarm.schema.DataSet;
import org.shadowfarm.schema.Field;
import org.shadowfarm.schema.Shard;

/** Where a frame lies. Each read opens the shard anew, so that any number of shards needs one open file. */
record StoredFrame(DataSet.Entry shard, int number) {
    static List<StoredFrame> of(List<DataSet.Entry> shards) {
        return shards.stream()
                .flatMap(shard -> shard.header().frames().stream().map(number -> new StoredFrame(shard, number)))
                .toList();
    }

    /** At most {@code count} of the frames, from the middles of equal stretches. */
    static List<StoredFrame> spread(List<StoredFrame> frames, int count) {
        int taken = Math.min(count, frames.size());
        return IntStream.range(0, taken)
                .mapToObj(i -> frames.get((int) ((2L * i + 1) * frames.size() / (2L * taken))))
                .toList();
    }

    List<Float> sizes() {
        return shard.header().sizes();
    }

    NetworkInput input(int view, List<Feature> features) {
        try (Shard open = shard.open()) {
            return NetworkInput.read(open, number, view, features);
        }
    }

    /** [height, width], for the size of that index. */
    float[] target(int size) {
        try (Shard open = shard.open()) {
            return open.readFloats(number, Field.TARGETS, open.header().layout().wholeImage(), size)
                    .values();
        }
    }

    /** [sizes, height, width]. */
    float[] targets() {
        try (Shard open = shard.open()) {
            return open.readFloats(number, Field.TARGETS).values();
        }
    }
}
