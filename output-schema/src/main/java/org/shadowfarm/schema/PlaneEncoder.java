package org.shadowfarm.schema;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;
import org.shadowfarm.common.ShadowfarmException;

/** Rounds, checksums, shuffles and deflates one image of a dataset, reading each of the caller's values once. */
final class PlaneEncoder {
    /** An image's chunks in C order, and the checksum of its rounded values. */
    record Encoded(List<byte[]> chunks, long crc32) {}

    private static final int EXPONENT = 0x7F800000;

    private final Tiling tiling;
    private final int width;
    private final CRC32 crc = new CRC32();

    /** One row of chunks, each laid out as HDF5's shuffle filter leaves it: all first bytes, all second bytes... */
    private final byte[][] strip;

    private final int[] rowBits;
    private final ByteBuffer rowBytes;
    private final IntBuffer rowInts;

    private PlaneEncoder(Field field, Shape shape) {
        tiling = Tiling.of(shape);
        width = shape.width();
        strip = new byte[tiling.columns()][tiling.valuesPerChunk() * field.bytesPerValue()];
        rowBits = new int[width];
        rowBytes = ByteBuffer.allocate(width * Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        rowInts = rowBytes.asIntBuffer();
    }

    static Encoded encode(int frame, Field field, Tensor tensor, int plane) {
        return new PlaneEncoder(field, tensor.shape()).run(frame, field, tensor, plane);
    }

    private Encoded run(int frame, Field field, Tensor tensor, int plane) {
        int height = tensor.shape().height();
        ChunkDeflater deflater = new ChunkDeflater(field.bytesPerValue(), tiling.valuesPerChunk(), tiling.tileWidth());
        List<byte[]> chunks = new ArrayList<>();
        for (int top = 0; top < height; top += tiling.tileHeight()) {
            int rows = Math.min(tiling.tileHeight(), height - top);
            if (rows < tiling.tileHeight()) {
                Arrays.stream(strip).forEach(chunk -> Arrays.fill(chunk, (byte) 0));
            }
            for (int row = 0; row < rows; row++) {
                int start = (plane * height + top + row) * width;
                if (tensor instanceof ByteTensor bytes) {
                    addRow(bytes.values(), start, row);
                } else if (round(((FloatTensor) tensor).values(), start, field.fractionBits())) {
                    addRoundedRow(row);
                } else {
                    throw notFinite(frame, field);
                }
            }
            for (byte[] chunk : strip) {
                chunks.add(deflater.deflate(chunk));
            }
        }
        return new Encoded(chunks, crc.getValue());
    }

    static ShadowfarmException notFinite(int frame, Field field) {
        return ShadowfarmException.failed(
                "The %s of frame %d hold a value that is not a finite number, so nothing was written."
                        .formatted(field.path(), frame));
    }

    /** Fills {@link #rowBits}, and tells whether all values are finite. */
    private boolean round(float[] values, int start, int fractionBits) {
        rowBytes.asFloatBuffer().put(values, start, width);
        rowInts.get(0, rowBits);
        // Only an exponent of all ones carries into the sign when 1 is added to it.
        int carries = 0;
        for (int x = 0; x < rowBits.length; x++) {
            int bits = rowBits[x];
            int rounded = Rounding.round(bits, fractionBits);
            carries |= ((bits & EXPONENT) + (1 << 23)) | ((rounded & EXPONENT) + (1 << 23));
            rowBits[x] = rounded;
        }
        return carries >= 0;
    }

    private void addRoundedRow(int row) {
        rowInts.put(0, rowBits);
        crc.update(rowBytes.array());
        int planeBytes = tiling.valuesPerChunk();
        int at = row * tiling.tileWidth();
        for (int column = 0; column < strip.length; column++) {
            byte[] chunk = strip[column];
            int left = column * tiling.tileWidth();
            int count = Math.min(tiling.tileWidth(), width - left);
            for (int x = 0; x < count; x++) {
                int bits = rowBits[left + x];
                chunk[at + x] = (byte) bits;
                chunk[at + x + planeBytes] = (byte) (bits >> 8);
                chunk[at + x + 2 * planeBytes] = (byte) (bits >> 16);
                chunk[at + x + 3 * planeBytes] = (byte) (bits >> 24);
            }
        }
    }

    private void addRow(byte[] values, int start, int row) {
        crc.update(values, start, width);
        for (int column = 0; column < strip.length; column++) {
            int left = column * tiling.tileWidth();
            int count = Math.min(tiling.tileWidth(), width - left);
            System.arraycopy(values, start + left, strip[column], row * tiling.tileWidth(), count);
        }
    }
}
