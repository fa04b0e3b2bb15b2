package org.shadowfarm.schema;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;

/** A dataset as it goes to disk. */
sealed interface EncodedDataset {
    long crc32();

    long bytes();

    /** Images, as compressed chunks in C order. */
    record Images(Field field, Shape shape, List<byte[]> chunks, long crc32) implements EncodedDataset {
        static Images join(Field field, Shape shape, List<PlaneEncoder.Encoded> planes) {
            long planeBytes = (long) shape.height() * shape.width() * field.bytesPerValue();
            long crc32 = 0;
            for (PlaneEncoder.Encoded plane : planes) {
                crc32 = Checksums.concatenated(crc32, plane.crc32(), planeBytes);
            }
            List<byte[]> chunks =
                    planes.stream().flatMap(plane -> plane.chunks().stream()).toList();
            return new Images(field, shape, chunks, crc32);
        }

        @Override
        public long bytes() {
            return chunks.stream().mapToLong(chunk -> chunk.length).sum();
        }
    }

    /**
     * Something too small to be worth compressing.
     *
     * @param example a Java value of the same type and shape
     */
    record Plain(Object example, byte[] stored, long crc32) implements EncodedDataset {
        static Plain floats(Object example, float[] values) {
            ByteBuffer stored = ByteBuffer.allocate(values.length * Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
            stored.asFloatBuffer().put(values);
            return new Plain(example, stored.array(), Checksums.of(values));
        }

        /** The checksum leaves out the terminating zero, as readers do. */
        static Plain text(String text) {
            byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
            return new Plain(text, Arrays.copyOf(bytes, bytes.length + 1), Checksums.of(bytes));
        }

        static Plain matrices(int frame, Field field, FloatTensor tensor) {
            for (float value : tensor.values()) {
                if (!Float.isFinite(value)) {
                    throw PlaneEncoder.notFinite(frame, field);
                }
            }
            return floats(new float[tensor.shape().planes()][4][4], tensor.values());
        }

        @Override
        public long bytes() {
            return stored.length;
        }
    }
}
