package org.shadowfarm.scenes;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HashSet;
import java.util.Set;

/** Writes small glTF files. JSON is given with bare keys and single quotes, and every node without a parent is shown. */
final class Gltf {
    private static final ObjectMapper LENIENT = JsonMapper.builder()
            .enable(JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES, JsonReadFeature.ALLOW_SINGLE_QUOTES)
            .build();

    private final ObjectNode root = (ObjectNode) parse("{asset: {version: '2.0'}}");
    private final ByteArrayOutputStream binary = new ByteArrayOutputStream();

    /** With mesh 0: the triangle (0, 0, 0), (1, 0, 0), (0, 1, 0), whose positions are accessor 0. */
    static Gltf withTriangle() {
        Gltf gltf = new Gltf();
        gltf.floats("VEC3", 0, 0, 0, 1, 0, 0, 0, 1, 0);
        gltf.add("meshes", "{primitives: [{attributes: {POSITION: 0}}]}");
        return gltf;
    }

    /** Appends to a top-level array, and returns the index. */
    int add(String array, String json) {
        return root.withArrayProperty(array).add(parse(json)).size() - 1;
    }

    Gltf node(String json) {
        add("nodes", json);
        return this;
    }

    /** Sets the value at a JSON pointer, whose parent is an object. */
    Gltf set(String pointer, String json) {
        int slash = pointer.lastIndexOf('/');
        root.withObject(JsonPointer.compile(pointer.substring(0, slash)))
                .set(pointer.substring(slash + 1), parse(json));
        return this;
    }

    int view(byte[] bytes) {
        int view =
                add("bufferViews", "{buffer: 0, byteOffset: " + binary.size() + ", byteLength: " + bytes.length + "}");
        binary.writeBytes(bytes);
        binary.writeBytes(new byte[-bytes.length & 3]);
        return view;
    }

    int floats(String type, double... values) {
        return accessor(view(floatBytes(values)), 5126, type, values.length);
    }

    int bytes(String type, int... values) {
        byte[] bytes = new byte[values.length];
        for (int i = 0; i < values.length; i++) {
            bytes[i] = (byte) values[i];
        }
        return accessor(view(bytes), 5121, type, values.length);
    }

    static byte[] floatBytes(double... values) {
        ByteBuffer bytes = ByteBuffer.allocate(4 * values.length).order(ByteOrder.LITTLE_ENDIAN);
        for (double value : values) {
            bytes.putFloat((float) value);
        }
        return bytes.array();
    }

    /** Adds an animation of one channel. A target is a node's index and a path, as in "0/scale", or a JSON pointer. */
    Gltf animate(String name, String target, String interpolation, int times, int values) {
        String json = target.startsWith("/")
                ? "{path: 'pointer', extensions: {KHR_animation_pointer: {pointer: '" + target + "'}}}"
                : "{node: " + target.replace("/", ", path: '") + "'}";
        add(
                "animations",
                "{name: '%s', channels: [{sampler: 0, target: %s}], samplers: [{input: %d, output: %d, interpolation: '%s'}]}"
                        .formatted(name, json, times, values, interpolation));
        return this;
    }

    /** Adds camera 0 and spot light 0, and a node for each. */
    Gltf rig() {
        add("cameras", "{type: 'perspective', perspective: {yfov: 0.5, znear: 0.1, zfar: 50}}");
        set("/extensions/KHR_lights_punctual/lights", "[{type: 'spot', spot: {outerConeAngle: 0.6}}]");
        node("{name: 'Eye', camera: 0, translation: [0, 0, 4]}");
        return node("{name: 'Lamp', extensions: {KHR_lights_punctual: {light: 0}}, translation: [1, 1, 4]}");
    }

    /** As .gltf, with its buffer in a data URI. */
    String text() {
        return text(
                "data:application/octet-stream;base64," + Base64.getEncoder().encodeToString(buffer()));
    }

    String text(String bufferUri) {
        ObjectNode whole = whole();
        ((ObjectNode) whole.get("buffers").get(0)).put("uri", bufferUri);
        return whole.toPrettyString();
    }

    byte[] buffer() {
        return binary.toByteArray();
    }

    byte[] glb() {
        byte[] json = whole().toString().getBytes(StandardCharsets.UTF_8);
        int padding = -json.length & 3;
        ByteBuffer file =
                ByteBuffer.allocate(28 + json.length + padding + binary.size()).order(ByteOrder.LITTLE_ENDIAN);
        file.putInt(0x46546C67).putInt(2).putInt(file.capacity());
        file.putInt(json.length + padding).putInt(0x4E4F534A).put(json);
        file.put(" ".repeat(padding).getBytes(StandardCharsets.UTF_8));
        return file.putInt(binary.size()).putInt(0x004E4942).put(buffer()).array();
    }

    Scene open(Path folder) throws IOException {
        return open(folder, SceneOptions.DEFAULT);
    }

    /** Each call writes a file of its own, since an earlier one may still be mapped. */
    Scene open(Path folder, SceneOptions options) throws IOException {
        return Scenes.open(Files.write(Files.createTempFile(folder, "scene", ".glb"), glb()), options);
    }

    private int accessor(int view, int componentType, String type, int numbers) {
        int width = type.equals("SCALAR") ? 1 : type.equals("MAT4") ? 16 : type.charAt(3) - '0';
        return add(
                "accessors",
                "{bufferView: %d, componentType: %d, type: '%s', count: %d}"
                        .formatted(view, componentType, type, numbers / width));
    }

    private ObjectNode whole() {
        ObjectNode whole = root.deepCopy();
        whole.withArrayProperty("buffers").insertObject(0).put("byteLength", binary.size());
        if (!whole.has("scenes")) {
            Set<Integer> children = new HashSet<>();
            whole.findValues("children").forEach(list -> list.forEach(child -> children.add(child.asInt())));
            var roots = whole.putArray("scenes").addObject().putArray("nodes");
            for (int node = 0; node < whole.path("nodes").size(); node++) {
                if (!children.contains(node)) {
                    roots.add(node);
                }
            }
        }
        return whole;
    }

    private static JsonNode parse(String json) {
        try {
            return LENIENT.readTree(json);
        } catch (IOException e) {
            throw new IllegalArgumentException(json, e);
        }
    }
}
