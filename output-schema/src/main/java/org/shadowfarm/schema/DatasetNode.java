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
import io.jhdf.object.message.DataLayoutMessage.ContiguousDataLayoutMessage;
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
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * An encoded dataset in jhdf's tree of nodes. jhdf's own datasets keep their raw values until the file is closed, then
 * deflate them on one thread, and describe their fill value in a way that h5repack rejects. This one has jhdf write
 * only the header and the chunk index.
 */
final class DatasetNode extends WritableDatasetImpl {
    static final int DEFLATE_FILTER = 1;
    static final int SHUFFLE_FILTER = 2;

    /** HDF5's default for the pages of a chunk index. jhdf writes one page, so larger datasets get a larger one. */
    private static final int MIN_PAGE_BITS = 10;

    private static final int ALLOCATE_LATE = 2;
    private static final int ALLOCATE_BY_CHUNK = 3;
    private static final int FILL_IF_SET = 2 << 2;

    private final EncodedDataset dataset;

    DatasetNode(EncodedDataset dataset, String name, Group parent) {
        super(0, name, parent);
        this.dataset = dataset;
        putAttribute(Names.CRC32, (int) dataset.crc32(), true);
    }

    @Override
    public long write(HdfFileChannel file, long position) {
        // The header's length does not depend on the address that it holds.
        long address = position + header(position, Constants.UNDEFINED_ADDRESS).limit();
        long target = address;
        if (dataset instanceof EncodedDataset.Images images) {
            List<Chunk> chunks = new ArrayList<>();
            for (byte[] chunk : images.chunks()) {
                // A fixed array finds a chunk by its place in the list, and never looks at its origin.
                chunks.add(new ChunkImpl(address, chunk.length, new long[0]));
                address += file.write(ByteBuffer.wrap(chunk), address);
            }
            if (chunks.size() > 1) {
                target = address;
                int chunkBytes = Tiling.of(images.shape()).valuesPerChunk()
                        * images.field().bytesPerValue();
                address += file.write(
                        FixedArrayIndexWriter.createFixedArray(chunks, address, chunkBytes, true, pageBits(images)),
                        address);
            }
        } else {
            address += file.write(ByteBuffer.wrap(((EncodedDataset.Plain) dataset).stored()), address);
        }
        file.write(header(position, target), position);
        return address;
    }

    /** {@code target} is the address of the chunk index, or else of the data. */
    private ByteBuffer header(long position, long target) {
        List<Message> messages = new ArrayList<>(
                dataset instanceof EncodedDataset.Images images
                        ? describe(images, target)
                        : describe((EncodedDataset.Plain) dataset, target));
        messages.add(AttributeInfoMessage.create());
        getAttributes().forEach((name, attribute) -> messages.add(AttributeMessage.create(name, attribute)));
        return new ObjectHeaderV2(position, messages).toBuffer();
    }

    private static List<Message> describe(EncodedDataset.Plain plain, long target) {
        return List.of(
                DataTypeMessage.create(DataType.fromObject(plain.example())),
                DataSpaceMessage.create(DataSpace.fromObject(plain.example())),
                fillMessage(ALLOCATE_LATE),
                ContiguousDataLayoutMessage.create(target, plain.stored().length));
    }

    private static List<Message> describe(EncodedDataset.Images images, long target) {
        int valueBytes = images.field().bytesPerValue();
        int[] chunkLengths = Arrays.copyOf(
                Tiling.of(images.shape()).chunkLengths(), images.shape().rank() + 1);
        chunkLengths[chunkLengths.length - 1] = valueBytes;
        return List.of(
                DataTypeMessage.create(valueBytes == 1 ? DataType.fromObject((byte) 0, true) : DataType.fromObject(0f)),
                DataSpaceMessage.create(DataSpace.fromObject(standIn(images.shape()))),
                fillMessage(ALLOCATE_BY_CHUNK),
                FilterPipelineMessage.create(List.of(
                        new FilterInfo(SHUFFLE_FILTER, "shuffle", false, new int[] {valueBytes}),
                        new FilterInfo(DEFLATE_FILTER, "deflate", false, new int[] {1}))),
                images.chunks().size() > 1
                        ? ChunkedDataLayoutMessageV4.createFixedArray(target, chunkLengths, pageBits(images))
                        : ChunkedDataLayoutMessageV4.createFilteredSingleChunk(
                                target, chunkLengths, images.chunks().get(0).length));
    }

    private static int pageBits(EncodedDataset.Images images) {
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

    /** HDF5's default fill value message, which jhdf can parse but not construct. */
    private static Message fillMessage(int allocation) {
        byte[] typeSizeFlagsAndBody = {FillValueMessage.MESSAGE_TYPE, 2, 0, 0, 3, (byte) (allocation | FILL_IF_SET)};
        return Message.readObjectHeaderV2Message(
                ByteBuffer.wrap(typeSizeFlagsAndBody).order(ByteOrder.LITTLE_ENDIAN), null, false);
    }
}
