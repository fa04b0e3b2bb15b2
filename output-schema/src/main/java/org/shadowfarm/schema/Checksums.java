package org.shadowfarm.schema;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.zip.CRC32;

/** The attribute {@code crc32}: zlib's CRC-32 of the stored values, little-endian, in C order. */
final class Checksums {
    private static final int BLOCK = 4096;

    private Checksums() {}

    static long of(byte[] values) {
        CRC32 crc = new CRC32();
        crc.update(values);
        return crc.getValue();
    }

    static long of(float[] values) {
        CRC32 crc = new CRC32();
        ByteBuffer bytes = ByteBuffer.allocate(BLOCK * Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        FloatBuffer floats = bytes.asFloatBuffer();
        for (int start = 0; start < values.length; start += BLOCK) {
            int count = Math.min(BLOCK, values.length - start);
            floats.put(0, values, start, count);
            crc.update(bytes.array(), 0, count * Float.BYTES);
        }
        return crc.getValue();
    }

    /**
     * The checksum of two runs of bytes in a row, from the checksum of each. A CRC is a remainder of polynomials over
     * GF(2), so appending n bytes multiplies the first by x^(8n).
     */
    static long concatenated(long first, long second, long secondBytes) {
        int product = (int) first;
        int power = 1 << (31 - 8); // x^8: the highest bit is the coefficient of x^0
        for (long n = secondBytes; n > 0; n >>= 1) {
            if ((n & 1) != 0) {
                product = multiply(product, power);
            }
            power = multiply(power, power);
        }
        return Integer.toUnsignedLong(product) ^ second;
    }

    private static int multiply(int a, int b) {
        int product = 0;
        for (int bit = 31; bit >= 0; bit--) {
            product ^= -(a >>> bit & 1) & b;
            b = (b >>> 1) ^ (-(b & 1) & 0xEDB88320);
        }
        return product;
    }
}
