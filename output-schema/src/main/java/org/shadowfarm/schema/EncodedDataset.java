package org.shadowfarm.schema;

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

    /** One 4x4 matrix per view, too small to be worth compressing. */
    record Matrices(float[][][] values, long crc32) implements EncodedDataset {
        static Matrices of(int frame, Field field, FloatTensor tensor) {
            float[][][] values = new float[tensor.shape().planes()][4][4];
            for (int i = 0; i < tensor.values().length; i++) {
                if (!Float.isFinite(tensor.values()[i])) {
                    throw PlaneEncoder.notFinite(frame, field);
                }
                values[i / 16][i / 4 % 4][i % 4] = tensor.values()[i];
            }
            return new Matrices(values, Checksums.of(tensor.values()));
        }

        @Override
        public long bytes() {
            return values.length * 16L * Float.BYTES;
        }
    }
}
