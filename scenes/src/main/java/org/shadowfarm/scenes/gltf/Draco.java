package org.shadowfarm.scenes.gltf;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.lang.ref.Reference;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.lwjgl.BufferUtils;
import org.lwjgl.assimp.AIFace;
import org.lwjgl.assimp.AIMesh;
import org.lwjgl.assimp.AIScene;
import org.lwjgl.assimp.Assimp;
import org.lwjgl.system.MemoryUtil;
import org.shadowfarm.common.Json;

/**
 * A primitive's Draco data, decoded.
 *
 * <p>No Java library exposes Google's decoder, but LWJGL's Assimp links it. So Assimp is handed a minimal glTF file made
 * here, never the user's: it holds the compressed bytes, and declares each attribute as a colour set, which Assimp passes
 * through untouched. Assimp renumbers vertices, so one more set carries their numbers, which morph targets rely on.
 */
final class Draco {
    private static final int SETS_PER_PASS = Assimp.AI_MAX_NUMBER_OF_COLOR_SETS - 1;
    private static final int FLOAT = 5126;
    private static final int UNSIGNED_INT = 5125;
    /** A vertex's number is split over two floats, to stay exact. */
    private static final int RADIX = 1 << 16;

    private final Element primitive;
    private final Element extension;
    private final Accessors accessors;
    private final ByteBuffer encoded;
    private final int vertices;
    private final Map<String, float[]> attributes = new HashMap<>();
    private int[] indices = {};

    Draco(Element primitive, Element extension, Buffers buffers, Accessors accessors) {
        this.primitive = primitive;
        this.extension = extension;
        this.accessors = accessors;
        this.encoded = buffers.bytes(buffers.view(extension.get("bufferView")));
        this.vertices = accessors.count(accessorIndex("POSITION"));
        List<String> names = extension.get("attributes").keys().stream()
                .filter(name -> name.matches("POSITION|NORMAL|COLOR_0|(TEXCOORD|JOINTS|WEIGHTS)_\\d+"))
                .filter(name -> accessorIndex(name).exists())
                .toList();
        if (!names.contains("POSITION")) {
            throw extension.invalid("has no positions");
        }
        for (int from = 0; from < names.size(); from += SETS_PER_PASS) {
            decode(names.subList(from, Math.min(names.size(), from + SETS_PER_PASS)));
        }
    }

    /** A triangle list. */
    int[] indices() {
        return indices;
    }

    /** By their glTF names, the attributes that were compressed. */
    Map<String, float[]> attributes() {
        return attributes;
    }

    private Element accessorIndex(String attribute) {
        return primitive.get("attributes").get(attribute);
    }

    private void decode(List<String> names) {
        byte[] json = wrapper(names).toString().getBytes(StandardCharsets.UTF_8);
        ByteBuffer file = BufferUtils.createByteBuffer(json.length).put(json).flip();
        AIScene scene;
        try {
            scene = Assimp.aiImportFileFromMemory(file, 0, "gltf");
        } finally {
            Reference.reachabilityFence(file);
        }
        if (scene == null) {
            throw extension.invalid("holds data that Draco cannot decode");
        }
        try {
            AIMesh mesh = AIMesh.create(Objects.requireNonNull(scene.mMeshes()).get(0));
            FloatBuffer numbering = colours(mesh, 0);
            int[] numbers = new int[mesh.mNumVertices()];
            for (int i = 0; i < numbers.length; i++) {
                numbers[i] = ((int) numbering.get(4 * i)) * RADIX + (int) numbering.get(4 * i + 1);
            }
            indices = triangles(mesh, numbers);
            for (int i = 0; i < names.size(); i++) {
                attributes.put(names.get(i), attribute(accessorIndex(names.get(i)), colours(mesh, i + 1), numbers));
            }
        } finally {
            Assimp.aiReleaseImport(scene);
        }
    }

    private FloatBuffer colours(AIMesh mesh, int set) {
        long address = mesh.mColors().get(set);
        if (address == MemoryUtil.NULL) {
            throw extension.invalid("does not decode to the attributes that it declares");
        }
        return MemoryUtil.memFloatBuffer(address, 4 * mesh.mNumVertices());
    }

    private int[] triangles(AIMesh mesh, int[] numbers) {
        if (3L * mesh.mNumFaces() != accessors.count(primitive.get("indices")) || mesh.mNumFaces() == 0) {
            throw extension.invalid("does not decode to the triangles that it declares");
        }
        int[] triangles = new int[3 * mesh.mNumFaces()];
        AIFace.Buffer faces = mesh.mFaces();
        for (int face = 0; face < mesh.mNumFaces(); face++) {
            IntBuffer corners = faces.position(face).mIndices();
            for (int corner = 0; corner < 3; corner++) {
                triangles[3 * face + corner] = numbers[corners.get(corner)];
            }
        }
        return triangles;
    }

    private float[] attribute(Element index, FloatBuffer colours, int[] numbers) {
        int width = accessors.width(index);
        float[] values = new float[vertices * width];
        float largest = 0;
        for (int i = 0; i < numbers.length * width; i++) {
            float value = colours.get(4 * (i / width) + i % width);
            values[numbers[i / width] * width + i % width] = value;
            largest = Math.max(largest, Math.abs(value));
        }
        // Draco normalizes integers only if the encoder marked them so, and not all encoders do.
        Element accessor = accessors.accessor(index);
        if (accessor.get("normalized").flag(false) && largest > 1.01f) {
            ComponentType type = ComponentType.of(accessor);
            for (int i = 0; i < values.length; i++) {
                values[i] = (float) type.normalize(values[i]);
            }
        }
        return values;
    }

    private ObjectNode wrapper(List<String> names) {
        ObjectNode gltf = Json.MAPPER.createObjectNode();
        gltf.putObject("asset").put("version", "2.0");
        gltf.putArray("extensionsUsed").add("KHR_draco_mesh_compression");
        gltf.put("scene", 0).putArray("scenes").addObject().putArray("nodes").add(0);
        gltf.putArray("nodes").addObject().put("mesh", 0);
        ObjectNode wrapped =
                gltf.putArray("meshes").addObject().putArray("primitives").addObject();
        ObjectNode plain = wrapped.putObject("attributes");
        ObjectNode compressed = wrapped.putObject("extensions")
                .putObject("KHR_draco_mesh_compression")
                .put("bufferView", addView(gltf, encoded))
                .putObject("attributes");

        ArrayNode declared = gltf.putArray("accessors");
        wrapped.put("indices", declare(declared, UNSIGNED_INT, 1, accessors.count(primitive.get("indices"))));
        plain.put("COLOR_0", declare(declared, FLOAT, 2, vertices));
        ((ObjectNode) declared.get(declared.size() - 1)).put("bufferView", addView(gltf, numbering()));
        plain.put("POSITION", declare(declared, FLOAT, 3, vertices));
        compressed.put("POSITION", extension.get("attributes").get("POSITION").natural());
        for (int i = 0; i < names.size(); i++) {
            Element index = accessorIndex(names.get(i));
            if (accessors.width(index) > 4) {
                throw index.invalid("is a matrix");
            }
            plain.put("COLOR_" + (i + 1), declare(declared, FLOAT, accessors.width(index), vertices));
            compressed.put(
                    "COLOR_" + (i + 1),
                    extension.get("attributes").get(names.get(i)).natural());
        }
        return gltf;
    }

    private ByteBuffer numbering() {
        ByteBuffer numbers = ByteBuffer.allocate(2 * Float.BYTES * vertices).order(encoded.order());
        for (int i = 0; i < vertices; i++) {
            int high = i / RADIX;
            numbers.putFloat(high).putFloat(i % RADIX);
        }
        return numbers.flip();
    }

    private static int declare(ArrayNode accessors, int componentType, int width, int count) {
        accessors
                .addObject()
                .put("componentType", componentType)
                .put("type", width == 1 ? "SCALAR" : "VEC" + width)
                .put("count", count);
        return accessors.size() - 1;
    }

    private static int addView(ObjectNode gltf, ByteBuffer bytes) {
        String base64 = StandardCharsets.US_ASCII
                .decode(Base64.getEncoder().encode(bytes.duplicate()))
                .toString();
        int index = gltf.withArrayProperty("buffers").size();
        gltf.withArrayProperty("buffers")
                .addObject()
                .put("byteLength", bytes.limit())
                .put("uri", "data:application/octet-stream;base64," + base64);
        gltf.withArrayProperty("bufferViews").addObject().put("buffer", index).put("byteLength", bytes.limit());
        return index;
    }
}
