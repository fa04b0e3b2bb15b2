package org.shadowfarm.scenes.gltf;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import org.shadowfarm.scenes.input.Limits;

/** Reads accessors, whether interleaved, sparse or quantized, into plain arrays that nobody changes. */
final class Accessors {
    private final Element all;
    private final Buffers buffers;
    private final Map<String, float[]> cache = new HashMap<>();

    @FunctionalInterface
    private interface Sink {
        void put(int position, double stored);
    }

    Accessors(Element root, Buffers buffers) {
        this.all = root.get("accessors");
        this.buffers = buffers;
    }

    /** The accessor that {@code index} refers to. */
    Element accessor(Element index) {
        return index.lookUp(all);
    }

    /** How many elements the accessor has. */
    int count(Element index) {
        Element count = accessor(index).get("count");
        if (count.natural() > Limits.VERTICES || (long) count.natural() * width(index) > 4 * Limits.VERTICES) {
            throw count.file()
                    .error(count.pointer() + " is " + count.natural() + ", more than the limit of " + Limits.TRIANGLES
                            + " triangles allows. Decimate the mesh.");
        }
        return count.natural();
    }

    /** How many numbers each element has. */
    int width(Element index) {
        Element type = accessor(index).get("type");
        return switch (type.text()) {
            case "SCALAR" -> 1;
            case "VEC2" -> 2;
            case "VEC3" -> 3;
            case "VEC4" -> 4;
            case "MAT4" -> 16;
            default -> throw type.invalid("is not a type that can be used here");
        };
    }

    /** All numbers of an accessor whose elements must have {@code width} numbers. Some may be NaN. */
    float[] raw(Element index, int width) {
        requireWidth(index, width);
        Element accessor = accessor(index);
        return cache.computeIfAbsent(accessor.pointer(), unused -> {
            ComponentType type = ComponentType.of(accessor);
            boolean normalized = accessor.get("normalized").flag(false);
            float[] values = new float[checkedLength(index)];
            read(
                    index,
                    (position, stored) -> values[position] = (float) (normalized ? type.normalize(stored) : stored));
            return values;
        });
    }

    /** As {@link #raw}, with every number finite. */
    float[] floats(Element index, int width) {
        float[] values = raw(index, width);
        for (float value : values) {
            if (!Float.isFinite(value)) {
                throw index.invalid("holds a number that is NaN or infinite");
            }
        }
        return values;
    }

    int[] indices(Element index) {
        requireWidth(index, 1);
        if (ComponentType.of(accessor(index)) == ComponentType.FLOAT) {
            throw index.invalid("holds fractions instead of indices");
        }
        int[] values = new int[checkedLength(index)];
        read(index, (position, stored) -> values[position] = (int) (long) stored);
        return values;
    }

    private void requireWidth(Element index, int width) {
        if (width(index) != width) {
            throw index.invalid("has " + width(index) + " numbers per element instead of " + width);
        }
    }

    /** The length of the array to fill, once it is clear that the file has the bytes for it. */
    private int checkedLength(Element index) {
        Element accessor = accessor(index);
        if (accessor.get("bufferView").exists()) {
            locate(accessor, ComponentType.of(accessor), count(index), width(index));
        }
        return count(index) * width(index);
    }

    private void read(Element index, Sink sink) {
        Element accessor = accessor(index);
        ComponentType type = ComponentType.of(accessor);
        int count = count(index);
        int width = width(index);
        if (accessor.get("bufferView").exists()) {
            Strided dense = locate(accessor, type, count, width);
            for (int element = 0; element < count; element++) {
                dense.copy(element, element, sink);
            }
        }
        Element sparse = accessor.get("sparse");
        if (sparse.exists()) {
            int changes = sparse.get("count").natural();
            Strided where = locate(sparse.get("indices"), ComponentType.of(sparse.get("indices")), changes, 1);
            Strided what = locate(sparse.get("values"), type, changes, width);
            for (int change = 0; change < changes; change++) {
                double element = where.get(change, 0);
                if (!(element >= 0 && element < count)) {
                    throw sparse.invalid("has an index out of range");
                }
                what.copy(change, (int) element, sink);
            }
        }
    }

    private Strided locate(Element holder, ComponentType type, int count, int width) {
        Element view = buffers.view(holder.get("bufferView"));
        ByteBuffer bytes = buffers.bytes(view);
        int packed = width * type.bytes;
        int declared = view.get("byteStride").natural(0);
        int stride = declared == 0 ? packed : declared;
        int offset = holder.get("byteOffset").natural(0);
        if (stride < packed || (count > 0 && offset + (count - 1L) * stride + packed > bytes.limit())) {
            throw holder.invalid("does not fit in its buffer view");
        }
        return new Strided(bytes, type, offset, stride, width);
    }

    private record Strided(ByteBuffer bytes, ComponentType type, int offset, int stride, int width) {
        double get(int element, int component) {
            return type.read(bytes, offset + element * stride + component * type.bytes);
        }

        void copy(int from, int to, Sink sink) {
            for (int component = 0; component < width; component++) {
                sink.put(to * width + component, get(from, component));
            }
        }
    }
}
