package org.shadowfarm.schema;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Packs bits into bytes, lowest first, as DEFLATE does. */
final class BitWriter {
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private final byte[] bytes;
    private int position;
    private long pending;
    private int pendingCount;

    BitWriter(int capacity) {
        bytes = new byte[capacity + Long.BYTES];
    }

    /** Appends the low {@code count} bits, up to 32, of a value that has no higher ones. */
    void write(int bits, int count) {
        pending |= Integer.toUnsignedLong(bits) << pendingCount;
        pendingCount += count;
        LONGS.set(bytes, position, pending);
        position += pendingCount >>> 3;
        pending >>>= pendingCount & ~7;
        pendingCount &= 7;
    }

    /** {@link #write} for each token's code. Most of the time goes here, so the state is kept in registers. */
    void writeAll(short[] tokens, int tokenCount, int[] codes, byte[] codeLengths) {
        int at = position;
        long bits = pending;
        int count = pendingCount;
        for (int i = 0; i < tokenCount; i++) {
            bits |= (long) codes[tokens[i]] << count;
            count += codeLengths[tokens[i]];
            LONGS.set(bytes, at, bits);
            at += count >>> 3;
            bits >>>= count & ~7;
            count &= 7;
        }
        position = at;
        pending = bits;
        pendingCount = count;
    }

    void alignToByte() {
        write(0, -pendingCount & 7);
    }

    /** Appends bytes after {@link #alignToByte}. */
    void writeBytes(byte[] source, int start, int count) {
        System.arraycopy(source, start, bytes, position, count);
        position += count;
    }

    /** Hands over all that was written, and starts afresh. */
    byte[] drain() {
        alignToByte();
        byte[] written = Arrays.copyOf(bytes, position);
        position = 0;
        return written;
    }
}
