package org.shadowfarm.schema;

import io.jhdf.Constants;
import io.jhdf.ObjectHeader.ObjectHeaderV2;
import io.jhdf.WritableDatasetImpl;
import io.jhdf.api.Group;
import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.dataset.chunked.indexing.ChunkImpl;
import io.jhdf.dataset.chunked.indexing.FixedArrayIndexWriter;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.message.AttributeInfoMessage;
import io.jhdf.object.message.AttributeMessage;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessageV4;
import io.jhdf.object.message.DataSpace;
import io.jhdf.object.message.DataSpaceMessage;
import io.jhdf.object.message.DataTypeMessage;
import io.jhdf.object.message.FillValueMessage;
import io.jhdf.object.message.FilterPipelineMessage;
import io.jhdf.object.message.FilterPipelineMessage.FilterInfo;
import io.jhdf.object.message.Message;
import io.jhdf.storage.HdfFileChannel;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A dataset whose chunks are compressed already. jhdf's own dataset wants the raw values as nested arrays, keeps them
 * until the file is closed, and then deflates them on one thread; this one has jhdf write only header and chunk index.
 */
final class PrecompressedDataset extends WritableDatasetImpl {
    static final int DEFLATE_FILTER = 1;
    static final int SHUFFLE_FILTER = 2;

    /** HDF5's default for the pages of a chunk index. jhdf writes one page, so larger datasets get a larger one. */
    private static final int MIN_PAGE_BITS = 10;

    private final EncodedDataset.Images images;
    private final Tiling tiling;

    PrecompressedDataset(EncodedDataset.Images images, String name, Group parent) {
        super(0, name, parent);
        this.images = images;
        this.tiling = Tiling.of(images.shape());
    }

    @Override
    public long write(HdfFileChannel file, long position) {
        long address = position + header(position, Constants.UNDEFINED_ADDRESS).limit();
        long firstChunk = address;
        List<Chunk> chunks = new ArrayList<>();
        for (byte[] chunk : images.chunks()) {
            // A fixed array finds a chunk by its place in the list, and never looks at its origin.
            chunks.add(new ChunkImpl(address, chunk.length, new long[0]));
            address += file.write(ByteBuffer.wrap(chunk), address);
        }
        long target = firstChunk;
        if (chunks.size() > 1) {
            target = address;
            int chunkBytes = tiling.valuesPerChunk() * images.field().bytesPerValue();
            address += file.write(
                    FixedArrayIndexWriter.createFixedArray(chunks, address, chunkBytes, true, pageBits()), address);
        }
        file.write(header(position, target), position);
        return address;
    }

    /** The object header, whose length does not depend on {@code target}: the chunk index, or the only chunk. */
    private ByteBuffer header(long position, long target) {
        int valueBytes = images.field().bytesPerValue();
        int[] chunkLengths = Arrays.copyOf(tiling.chunkLengths(), images.shape().rank() + 1);
        chunkLengths[chunkLengths.length - 1] = valueBytes;
        List<Message> messages = new ArrayList<>(List.of(
                DataTypeMessage.create(valueBytes == 1 ? DataType.fromObject((byte) 0, true) : DataType.fromObject(0f)),
                DataSpaceMessage.create(DataSpace.fromObject(standIn(images.shape()))),
                FillValueMessage.NO_FILL,
                FilterPipelineMessage.create(List.of(
                        new FilterInfo(SHUFFLE_FILTER, "shuffle", false, new int[] {valueBytes}),
                        new FilterInfo(DEFLATE_FILTER, "deflate", false, new int[] {1}))),
                images.chunks().size() > 1
                        ? ChunkedDataLayoutMessageV4.createFixedArray(target, chunkLengths, pageBits())
                        : ChunkedDataLayoutMessageV4.createFilteredSingleChunk(
                                target, chunkLengths, images.chunks().get(0).length),
                AttributeInfoMessage.create()));
        getAttributes().forEach((name, attribute) -> messages.add(AttributeMessage.create(name, attribute)));
        return new ObjectHeaderV2(position, messages).toBuffer();
    }

    private int pageBits() {
        return Math.max(
                MIN_PAGE_BITS,
                Integer.SIZE - Integer.numberOfLeadingZeros(images.chunks().size() - 1));
    }

    /** jhdf takes a shape only from nested arrays. These share one row, so they cost next to nothing. */
    private static Object standIn(Shape shape) {
        Object inner = new byte[shape.width()];
        for (int axis = shape.rank() - 2; axis >= 0; axis--) {
            Object[] outer = (Object[]) Array.newInstance(inner.getClass(), shape.length(axis));
            Arrays.fill(outer, inner);
            inner = outer;
        }
        return inner;
    }
}
