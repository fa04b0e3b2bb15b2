package org.shadowfarm.schema;

import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;

/**
 * One frame's datasets: either a training pair with any extras, or predictions alone.
 *
 * @param number the frame's number in its scene
 * @param tensors the datasets; the map is copied, the arrays are not
 */
public record Frame(int number, Map<Field, Tensor> tensors) {
    /** Checks that no dataset is missing or out of place, and that all types and shapes agree. */
    public Frame {
        ShardFormat format = formatOf(tensors);
        if (!tensors.keySet().containsAll(format.required())
                || !format.allowed().containsAll(tensors.keySet())) {
            throw new IllegalArgumentException("Frame %d has %s, but a frame of %s needs %s and allows %s"
                    .formatted(number, tensors.keySet(), format.attribute(), format.required(), format.allowed()));
        }
        tensors = Collections.unmodifiableMap(new EnumMap<>(tensors));
        Layout layout = layoutOf(tensors);
        tensors.forEach((field, tensor) -> {
            if ((field == Field.MASK) != (tensor instanceof ByteTensor)) {
                throw new IllegalArgumentException("Frame %d: %s has the wrong type".formatted(number, field.path()));
            }
            if (!tensor.shape().equals(field.shape(layout))) {
                throw new IllegalArgumentException("Frame %d: %s has the shape %s, not %s"
                        .formatted(number, field.path(), tensor.shape(), field.shape(layout)));
            }
        });
    }

    /** The numbers of views, sizes and pixels. */
    public Layout layout() {
        return layoutOf(tensors);
    }

    /** Any dataset of this frame but the mask. */
    public FloatTensor floats(Field field) {
        if (tensors.get(field) instanceof FloatTensor floats) {
            return floats;
        }
        throw new IllegalArgumentException("Frame %d has no floats named %s".formatted(number, field.path()));
    }

    /** The mask of a training pair. */
    public ByteTensor mask() {
        if (tensors.get(Field.MASK) instanceof ByteTensor mask) {
            return mask;
        }
        throw new IllegalArgumentException("Frame %d has no mask".formatted(number));
    }

    ShardFormat format() {
        return formatOf(tensors);
    }

    private static ShardFormat formatOf(Map<Field, Tensor> tensors) {
        return tensors.containsKey(Field.PREDICTIONS) ? ShardFormat.PREDICTIONS : ShardFormat.SHARD;
    }

    private static Layout layoutOf(Map<Field, Tensor> tensors) {
        Tensor mask = tensors.get(Field.MASK);
        Shape shadows = Objects.requireNonNull(tensors.get(mask == null ? Field.PREDICTIONS : Field.TARGETS))
                .shape();
        return new Layout(
                mask == null ? 0 : mask.shape().length(0), shadows.length(0), shadows.height(), shadows.width());
    }
}
