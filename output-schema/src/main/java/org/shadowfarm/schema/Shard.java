package org.shadowfarm.schema;

import java.nio.file.Path;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.Set;

/**
 * An open shard. Several threads may read from it at once, and it takes no file lock.
 *
 * <p>Every read is checked: a whole dataset against its CRC-32, a part against the Adler-32 of each chunk that it
 * touches. Damage throws {@link ShardException}. Asking for a frame or a dataset that the {@link #header} does not
 * list, or for pixels outside the image, throws {@link IllegalArgumentException}.
 */
public final class Shard implements AutoCloseable {
    private final Hdf5Input input;
    private final ShardHeader header;

    private Shard(Hdf5Input input, ShardHeader header) {
        this.input = input;
        this.header = header;
    }

    /**
     * Opens a shard of either format and reads its header.
     *
     * @throws ShardException if the file is out of reach, of a newer version, or damaged
     */
    public static Shard open(Path path) {
        Hdf5Input input = Hdf5Input.open(path);
        try {
            return new Shard(input, HeaderReader.read(input));
        } catch (RuntimeException e) {
            input.close();
            throw e;
        }
    }

    /** The file. */
    public Path path() {
        return input.path();
    }

    /** The format, sizes, metadata, layout, datasets and frame numbers. */
    public ShardHeader header() {
        return header;
    }

    /** Every dataset of a frame. */
    public Frame readFrame(int frame) {
        Map<Field, Tensor> tensors = new EnumMap<>(Field.class);
        header.fields().forEach(field -> tensors.put(field, read(frame, field)));
        return new Frame(frame, tensors);
    }

    /** A whole dataset: any but the mask. */
    public FloatTensor readFloats(int frame, Field field) {
        return (FloatTensor) read(frame, requireFloats(field));
    }

    /**
     * A part of any image dataset but the mask, inflating only the chunks that it touches.
     *
     * @param index leading indices to fix, whose axes the result lacks. Of {@code FEATURES}, none gives [V, 4, h, w],
     *     a view gives [4, h, w], and a view and a channel give [h, w].
     */
    public FloatTensor readFloats(int frame, Field field, Crop crop, int... index) {
        return (FloatTensor) read(frame, requireFloats(field), crop, index);
    }

    /** The whole mask, [V, H, W]. */
    public ByteTensor readMask(int frame) {
        return (ByteTensor) read(frame, Field.MASK);
    }

    /**
     * A part of the mask.
     *
     * @param index nothing for [V, h, w], or a view for [h, w]
     */
    public ByteTensor readMask(int frame, Crop crop, int... index) {
        return (ByteTensor) read(frame, Field.MASK, crop, index);
    }

    @Override
    public void close() {
        input.close();
    }

    Tensor read(int frame, Field field) {
        requireListed(frame, field);
        return input.guard(
                Names.dataset(frame, field), () -> reader(frame, field).readWhole());
    }

    /** The datasets of one frame, which in a sound shard are those of the header. */
    Set<Field> fieldsOf(int frame) {
        return input.guard("frame " + frame, () -> HeaderReader.fields(input, header.format(), frame));
    }

    private Tensor read(int frame, Field field, Crop crop, int[] index) {
        requireListed(frame, field);
        Shape shape = field.shape(header.layout());
        if (crop.width() > shape.width() - crop.x() || crop.height() > shape.height() - crop.y()) {
            throw new IllegalArgumentException(crop + " is outside " + field.path() + " " + shape);
        }
        Shape part = shape.without(index.length).withImage(crop.height(), crop.width());
        int firstPlane = shape.offset(index) / (shape.height() * shape.width());
        return input.guard(
                Names.dataset(frame, field), () -> reader(frame, field).readPart(crop, firstPlane, part));
    }

    private DatasetReader reader(int frame, Field field) {
        return new DatasetReader(input, frame, field, header.layout());
    }

    private void requireListed(int frame, Field field) {
        if (Collections.binarySearch(header.frames(), frame) < 0
                || !header.fields().contains(field)) {
            throw new IllegalArgumentException(path() + " has no " + Names.dataset(frame, field));
        }
    }

    private static Field requireFloats(Field field) {
        if (field == Field.MASK) {
            throw new IllegalArgumentException("The mask holds bytes: use readMask");
        }
        return field;
    }
}
