package org.shadowfarm.schema;

import java.util.EnumSet;
import java.util.Set;

/** What a file holds, as its root attribute {@code format} says. */
public enum ShardFormat {
    /** Training pairs, with any extras. */
    SHARD("shadowfarm-shard"),
    /** A network's output. */
    PREDICTIONS("shadowfarm-predictions");

    /** The version that this library writes, and the newest that it reads. */
    static final int VERSION = 1;

    private final String attribute;

    ShardFormat(String attribute) {
        this.attribute = attribute;
    }

    /** The value of the root attribute {@code format}. */
    public String attribute() {
        return attribute;
    }

    /** The datasets that every frame has. */
    Set<Field> required() {
        return this == SHARD ? EnumSet.range(Field.FEATURES, Field.EMITTER_TO_WORLD) : EnumSet.of(Field.PREDICTIONS);
    }

    /** The datasets that a frame may have. */
    Set<Field> allowed() {
        return this == SHARD ? EnumSet.complementOf(EnumSet.of(Field.PREDICTIONS)) : required();
    }
}
