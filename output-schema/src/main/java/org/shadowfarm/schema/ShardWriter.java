package org.shadowfarm.schema;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;
import org.shadowfarm.common.AtomicFiles;
import org.shadowfarm.common.Folders;
import org.shadowfarm.common.IoErrors;
import org.shadowfarm.common.ShadowfarmException;

/**
 * Writes one shard. Frames are compressed in the background and kept in memory; nothing touches the disk before
 * {@link #commit}, and the file has its name only once it is whole. Use a writer from one thread at a time.
 *
 * <pre>{@code
 * try (ShardWriter writer = new ShardWriter(path, ShardFormat.SHARD, List.of(0f, 4f), metadata, executor)) {
 *     frames.forEach(writer::add);
 *     writer.commit();
 * }
 * }</pre>
 */
public final class ShardWriter implements AutoCloseable {
    private final Path path;
    private final ShardFormat format;
    private final int sizeCount;
    private final Executor executor;
    private final Set<Integer> numbers = new HashSet<>();
    private @Nullable Hdf5Output output;
    private @Nullable FrameEncoding encoding;
    private @Nullable Contents contents;
    private long compressedBytes;

    /** What all frames of a shard have in common. */
    private record Contents(Layout layout, Set<Field> fields) {}

    /**
     * Begins a shard.
     *
     * @param path the file to make; missing folders are made too, and an existing file is replaced
     * @param format what the frames hold
     * @param sizes the emitter sizes along the S axis
     * @param metadata where the frames come from
     * @param executor where frames are compressed, one task per image; {@code Runnable::run} will do
     */
    public ShardWriter(Path path, ShardFormat format, List<Float> sizes, Metadata metadata, Executor executor) {
        if (sizes.isEmpty() || !sizes.stream().allMatch(size -> Float.isFinite(size) && size >= 0)) {
            throw new IllegalArgumentException("Emitter sizes must be one or more numbers from 0 up, not " + sizes);
        }
        this.path = path;
        this.format = format;
        this.sizeCount = sizes.size();
        this.executor = executor;
        this.output = new Hdf5Output(format, sizes, metadata);
    }

    /**
     * Waits until the previous frame is compressed, starts on this one and returns. The frame's arrays are never
     * modified. They are read until the next call of {@code add} or {@link #commit} returns, and the caller must leave
     * them alone until then; two sets of arrays, used in turns, are enough.
     *
     * @throws IllegalArgumentException if the shard has that frame already, or frames of another kind
     * @throws ShadowfarmException if this or the previous frame holds a NaN or an infinity
     */
    public void add(Frame frame) {
        Hdf5Output open = requireOpen();
        Contents added = new Contents(frame.layout(), Set.copyOf(frame.tensors().keySet()));
        if (frame.format() != format || added.layout().sizes() != sizeCount) {
            throw new IllegalArgumentException("Frame %d does not belong in a %s file of %d sizes"
                    .formatted(frame.number(), format.attribute(), sizeCount));
        }
        if (contents != null && !contents.equals(added)) {
            throw new IllegalArgumentException(
                    "Frame %d has %s, the others %s".formatted(frame.number(), added, contents));
        }
        if (numbers.contains(frame.number())) {
            throw new IllegalArgumentException("The shard has frame " + frame.number() + " already");
        }
        finishEncoding(open);
        FrameEncoding next = new FrameEncoding(frame);
        contents = added;
        numbers.add(frame.number());
        encoding = next;
        next.startOn(executor);
    }

    /** The memory that the compressed frames take, not counting the last one added. */
    public long compressedBytes() {
        return compressedBytes;
    }

    /**
     * Writes the file under a temporary name, syncs it and renames it. This closes the writer.
     *
     * @throws ShadowfarmException if that fails, in which case nothing is left behind
     */
    public void commit() {
        commitAs(path);
    }

    /** As {@link #commit}, under another name: for a shard that is named after the frames that it came to hold. */
    public void commitAs(Path file) {
        Hdf5Output open = requireOpen();
        if (numbers.isEmpty()) {
            throw new IllegalStateException("A shard needs at least one frame");
        }
        try {
            finishEncoding(open);
            Folders.createFor(file);
            AtomicFiles.write(file, open::writeTo);
        } catch (IOException e) {
            throw ShadowfarmException.failed(
                    "Cannot write " + file + ": " + IoErrors.reason(e) + ". Check the folder and its free space.", e);
        } finally {
            close();
        }
    }

    /** Drops the frames, unless they were committed. */
    @Override
    public void close() {
        if (encoding != null) {
            encoding.cancel();
        }
        encoding = null;
        output = null;
    }

    /** A frame that fails stays in {@link #encoding}, so that a later commit fails too and cannot leave it out. */
    private void finishEncoding(Hdf5Output open) {
        if (encoding != null) {
            Map<Field, EncodedDataset> datasets = encoding.finish();
            open.add(encoding.number(), datasets);
            compressedBytes +=
                    datasets.values().stream().mapToLong(EncodedDataset::bytes).sum();
            encoding = null;
        }
    }

    private Hdf5Output requireOpen() {
        if (output == null) {
            throw new IllegalStateException("The writer of " + path + " is closed");
        }
        return output;
    }
}
