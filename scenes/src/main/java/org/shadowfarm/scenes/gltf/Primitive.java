package org.shadowfarm.scenes.gltf;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.stream.IntStream;

/** A primitive of triangles, as a triangle list. Its attributes hold only the vertices that the triangles use. */
final class Primitive {
    private static final int TRIANGLES = 4;
    private static final int STRIP = 5;
    private static final int FAN = 6;

    private final Element json;
    private final Accessors accessors;
    private final Map<String, float[]> decompressed;
    private final int storedVertices;
    private final int[] indices;
    /** For each vertex here, its number in the file. */
    private final int[] used;

    Primitive(Element json, Buffers buffers, Accessors accessors) {
        this.json = json;
        this.accessors = accessors;
        storedVertices = accessors.count(json.get("attributes").get("POSITION"));
        Element compression = json.extension("KHR_draco_mesh_compression");
        if (compression.exists()) {
            Draco draco = new Draco(json, compression, buffers, accessors);
            decompressed = draco.attributes();
            indices = draco.indices();
        } else {
            decompressed = Map.of();
            indices = triangleList(
                    json.get("indices").exists()
                            ? accessors.indices(json.get("indices"))
                            : IntStream.range(
                                            0,
                                            accessors.raw(json.get("attributes").get("POSITION"), 3).length / 3)
                                    .toArray());
        }
        used = renumber();
    }

    /** Whether the primitive is a surface, and not points or lines. */
    static boolean isSurface(Element json) {
        return mode(json) >= TRIANGLES && json.get("attributes").get("POSITION").exists();
    }

    /** The number of triangles that the file declares, found without reading any. */
    static int declaredTriangles(Element json, Accessors accessors) {
        Element indices = json.get("indices");
        int corners = accessors.count(
                indices.exists() ? indices : json.get("attributes").get("POSITION"));
        return mode(json) == TRIANGLES ? corners / 3 : Math.max(0, corners - 2);
    }

    private static int mode(Element json) {
        int mode = json.get("mode").natural(TRIANGLES);
        if (mode > FAN) {
            throw json.get("mode").invalid("is not a primitive mode");
        }
        return mode;
    }

    Element json() {
        return json;
    }

    int[] indices() {
        return indices;
    }

    int vertexCount() {
        return used.length;
    }

    boolean has(String attribute) {
        return json.get("attributes").get(attribute).exists();
    }

    int width(String attribute) {
        return accessors.width(json.get("attributes").get(attribute));
    }

    /** {@code width} numbers per vertex, which may be NaN. */
    float[] attribute(String name, int width) {
        Element index = json.get("attributes").get(name);
        float[] values = decompressed.get(name);
        return gather(index, values == null ? accessors.raw(index, width) : values, width);
    }

    /** A morph target's offsets, three per vertex. */
    float[] offsets(Element index) {
        return gather(index, accessors.raw(index, 3), 3);
    }

    private float[] gather(Element index, float[] values, int width) {
        if (values.length != (long) storedVertices * width) {
            throw index.invalid("does not have one element for each of the " + storedVertices + " positions");
        }
        if (used.length == storedVertices) {
            return values;
        }
        float[] gathered = new float[used.length * width];
        for (int i = 0; i < used.length; i++) {
            System.arraycopy(values, used[i] * width, gathered, i * width, width);
        }
        return gathered;
    }

    private int[] triangleList(int[] corners) {
        int mode = mode(json);
        if (mode == TRIANGLES) {
            if (corners.length % 3 != 0) {
                throw json.invalid("has " + corners.length + " corners, which is not a whole number of triangles");
            }
            return corners;
        }
        int[] list = new int[3 * Math.max(0, corners.length - 2)];
        for (int i = 0; i < corners.length - 2; i++) {
            list[3 * i] = corners[mode == STRIP ? i : 0];
            list[3 * i + 1] = corners[mode == STRIP ? i + 1 + i % 2 : i + 1];
            list[3 * i + 2] = corners[mode == STRIP ? i + 2 - i % 2 : i + 2];
        }
        return list;
    }

    /** Many primitives may share one large vertex buffer, of which each should keep just its own part. */
    private int[] renumber() {
        BitSet seen = new BitSet();
        for (int index : indices) {
            if (index < 0 || index >= storedVertices) {
                throw json.get("indices")
                        .invalid("holds " + Integer.toUnsignedString(index) + ", an index out of range for "
                                + storedVertices + " vertices");
            }
            seen.set(index);
        }
        int[] kept = seen.stream().toArray();
        if (kept.length < storedVertices) {
            Arrays.setAll(indices, i -> Arrays.binarySearch(kept, indices[i]));
        }
        return kept;
    }
}
