package org.shadowfarm.scenes.gltf;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.util.ByteBufferBackedInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.shadowfarm.scenes.input.InputFile;
import org.shadowfarm.scenes.input.Notices;

/**
 * A .gltf or .glb file, parsed, of a version and with extensions that can be read.
 *
 * @param binary a .glb file's own buffer
 */
record Document(Element root, @Nullable ByteBuffer binary) {
    private static final int GLB_MAGIC = 0x46546C67;
    private static final int JSON_CHUNK = 0x4E4F534A;
    private static final int BINARY_CHUNK = 0x004E4942;
    private static final int HEADER_BYTES = 12;
    private static final int CHUNK_HEADER_BYTES = 8;

    /** Data URIs make long strings, and a NaN is better refused where it is used, by name. */
    private static final ObjectMapper JSON = new ObjectMapper(JsonFactory.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxStringLength(Integer.MAX_VALUE)
                            .build())
                    .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                    .build())
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    private static final Set<String> IMPLEMENTED = Set.of(
            "EXT_mesh_gpu_instancing",
            "EXT_meshopt_compression",
            "EXT_texture_webp",
            "KHR_animation_pointer",
            "KHR_draco_mesh_compression",
            "KHR_lights_punctual",
            "KHR_materials_pbrSpecularGlossiness",
            "KHR_mesh_quantization",
            "KHR_meshopt_compression",
            "KHR_node_visibility",
            "KHR_texture_transform");

    /** These change no shadow. An image in a format named here is refused later, if it turns out to cut holes. */
    private static final Set<String> HARMLESS = Set.of(
            "EXT_lights_ies",
            "EXT_lights_image_based",
            "EXT_texture_avif",
            "KHR_materials_anisotropy",
            "KHR_materials_clearcoat",
            "KHR_materials_diffuse_transmission",
            "KHR_materials_dispersion",
            "KHR_materials_emissive_strength",
            "KHR_materials_ior",
            "KHR_materials_iridescence",
            "KHR_materials_sheen",
            "KHR_materials_specular",
            "KHR_materials_transmission",
            "KHR_materials_unlit",
            "KHR_materials_variants",
            "KHR_materials_volume",
            "KHR_texture_basisu",
            "KHR_xmp",
            "KHR_xmp_json_ld",
            "MSFT_texture_dds");

    static Document read(InputFile file, Notices notices) {
        ByteBuffer bytes = file.bytes();
        boolean glb = bytes.limit() >= Integer.BYTES && bytes.getInt(0) == GLB_MAGIC;
        Document document = glb ? readGlb(bytes, file) : new Document(parse(bytes, file), null);
        checkVersion(document.root);
        checkExtensions(document.root, notices);
        return document;
    }

    private static Document readGlb(ByteBuffer bytes, InputFile file) {
        if (bytes.limit() < HEADER_BYTES) {
            throw file.damaged("it is truncated within its header");
        }
        if (bytes.getInt(4) != 2) {
            throw file.error("it is binary glTF of version " + bytes.getInt(4) + ". Export it as glTF 2.0.");
        }
        long length = Integer.toUnsignedLong(bytes.getInt(8));
        if (length > bytes.limit()) {
            throw file.damaged("it is truncated, with " + bytes.limit() + " of its " + length + " bytes");
        }
        ByteBuffer json = null;
        ByteBuffer binary = null;
        for (int at = HEADER_BYTES; at <= length - CHUNK_HEADER_BYTES; ) {
            int size = bytes.getInt(at);
            int type = bytes.getInt(at + 4);
            at += CHUNK_HEADER_BYTES;
            if (size < 0 || size > length - at) {
                throw file.damaged("a chunk runs past its end");
            }
            ByteBuffer chunk = bytes.slice(at, size).order(ByteOrder.LITTLE_ENDIAN);
            if (type == JSON_CHUNK && json == null) {
                json = chunk;
            } else if (type == BINARY_CHUNK && binary == null) {
                binary = chunk;
            }
            at += size;
        }
        if (json == null) {
            throw file.damaged("it has no JSON chunk");
        }
        // Some writers pad with zeros where the format asks for spaces.
        while (json.limit() > 0 && json.get(json.limit() - 1) == 0) {
            json.limit(json.limit() - 1);
        }
        return new Document(parse(json, file), binary);
    }

    private static Element parse(ByteBuffer json, InputFile file) {
        try {
            return new Element(JSON.readTree(new ByteBufferBackedInputStream(json)), "", file);
        } catch (StreamConstraintsException e) {
            throw file.damaged("its JSON exceeds the limit on nesting, or on the length of a number or key");
        } catch (JsonProcessingException e) {
            JsonLocation at = e.getLocation();
            String where = at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr();
            throw file.damaged("it is not glTF: its JSON breaks off or is invalid" + where);
        } catch (IOException e) {
            throw file.damaged("it is not glTF: it is neither JSON text nor a binary container");
        }
    }

    private static void checkVersion(Element root) {
        Element asset = root.get("asset");
        String version = asset.get("minVersion").text(asset.get("version").text());
        if (!version.equals("2.0") && (asset.get("minVersion").exists() || !version.startsWith("2"))) {
            throw root.file().error("it needs glTF " + version + ". Export it as glTF 2.0.");
        }
    }

    private static void checkExtensions(Element root, Notices notices) {
        for (Element required : root.get("extensionsRequired").list()) {
            if (isUnknown(required.text())) {
                throw root.file()
                        .error("it requires the extension " + required.text()
                                + ", which is not supported. Export it without that extension.");
            }
        }
        for (Element used : root.get("extensionsUsed").list()) {
            if (isUnknown(used.text())) {
                notices.add("Optional glTF extensions that are ignored", used.text());
            }
        }
    }

    private static boolean isUnknown(String extension) {
        return !IMPLEMENTED.contains(extension) && !HARMLESS.contains(extension);
    }
}
