package org.shadowfarm.analysis.frames;

import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import org.shadowfarm.schema.DataSet;
import org.shadowfarm.schema.Field;
import org.shadowfarm.schema.Layout;
import org.shadowfarm.schema.Metadata;
import org.shadowfarm.schema.ShardHeader;

/** The frames of one trajectory, across its shards. All have the same sizes, layout and datasets. */
public final class Sequence {
    private final ShardHeader header;
    private final NavigableMap<Integer, DataSet.Entry> shards = new TreeMap<>();

    Sequence(ShardHeader header) {
        this.header = header;
    }

    /** A frame that two shards hold is read from the first; finding such duplicates is the verifier's job. */
    void add(DataSet.Entry shard) {
        shard.header().frames().forEach(frame -> shards.putIfAbsent(frame, shard));
    }

    /** The scene's and the trajectory's names, for people. */
    public String name() {
        return metadata().scene() + " / " + metadata().trajectory();
    }

    /** The first shard's metadata. */
    public Metadata metadata() {
        return header.metadata();
    }

    public Layout layout() {
        return header.layout();
    }

    public List<Float> sizes() {
        return header.sizes();
    }

    public boolean has(Field field) {
        return header.fields().contains(field);
    }

    /** The frames' numbers, ascending. */
    public NavigableSet<Integer> numbers() {
        return Collections.unmodifiableNavigableSet(shards.navigableKeySet());
    }

    public List<FrameRef> frames() {
        return shards.keySet().stream().map(this::frame).toList();
    }

    /** One of the {@link #numbers}. */
    public FrameRef frame(int number) {
        DataSet.Entry shard = shards.get(number);
        if (shard == null) {
            throw new IllegalArgumentException(name() + " has no frame " + number);
        }
        return new FrameRef(this, number, shard.path());
    }
}
