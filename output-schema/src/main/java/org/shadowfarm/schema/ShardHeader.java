package org.shadowfarm.schema;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * All that a shard says about itself, read without touching a pixel.
 *
 * @param format training pairs or predictions
 * @param sizes the emitter sizes along the S axis; size s has a radius of s x 0.0625 m
 * @param metadata where the frames came from
 * @param layout the numbers of views, sizes and pixels, the same in every frame
 * @param fields the datasets, the same in every frame
 * @param frames the frames' numbers, ascending and never empty
 */
public record ShardHeader(
        ShardFormat format,
        List<Float> sizes,
        Metadata metadata,
        Layout layout,
        Set<Field> fields,
        List<Integer> frames) {
    /** Copies the collections. */
    public ShardHeader {
        sizes = List.copyOf(sizes);
        fields = Collections.unmodifiableSet(EnumSet.copyOf(fields));
        frames = List.copyOf(frames);
    }
}
