package org.shadowfarm.vulkan;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.stream.Stream;

/**
 * Lays values out as a shader's {@code layout(scalar)} block does: in order, each aligned to its own size. It serves for
 * push constants, uniform blocks and arrays of structures.
 */
public final class Struct {
    private ByteBuffer bytes = ByteBuffer.allocate(128).order(ByteOrder.nativeOrder());

    public Struct ints(int... values) {
        for (int value : values) {
            room(Integer.BYTES).putInt(value);
        }
        return this;
    }

    public Struct floats(float... values) {
        for (float value : values) {
            room(Float.BYTES).putFloat(value);
        }
        return this;
    }

    /** Device addresses, for {@code buffer_reference} members. */
    public Struct addresses(long... values) {
        if (bytes.position() % Long.BYTES != 0) {
            ints(0);
        }
        for (long value : values) {
            room(Long.BYTES).putLong(value);
        }
        return this;
    }

    public Struct addresses(Buffer... buffers) {
        return addresses(Stream.of(buffers).mapToLong(Buffer::address).toArray());
    }

    public int size() {
        return bytes.position();
    }

    public ByteBuffer bytes() {
        return bytes.duplicate().flip();
    }

    private ByteBuffer room(int size) {
        if (bytes.remaining() < size) {
            bytes = ByteBuffer.allocate(2 * bytes.capacity())
                    .order(bytes.order())
                    .put(bytes.flip());
        }
        return bytes;
    }
}
