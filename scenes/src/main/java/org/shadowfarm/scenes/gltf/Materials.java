package org.shadowfarm.scenes.gltf;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.joml.Matrix3x2f;
import org.joml.Vector2f;
import org.jspecify.annotations.Nullable;
import org.shadowfarm.scenes.AlphaMask;
import org.shadowfarm.scenes.AlphaTexture;
import org.shadowfarm.scenes.AlphaTexture.Wrap;
import org.shadowfarm.scenes.input.AlphaImage;
import org.shadowfarm.scenes.input.Notices;

/** Turns materials into alpha masks. An image is opened only where its texels can decide what is solid. */
final class Materials {
    private static final float BLEND_CUTOFF = 0.5f;
    private static final int NEAREST = 9728;

    private final Element root;
    private final Buffers buffers;
    private final Timeline timeline;
    private final Notices notices;
    private final Map<String, Optional<AlphaImage>> images = new HashMap<>();
    private final Map<List<Object>, AlphaTexture> textures = new HashMap<>();

    Materials(Element root, Buffers buffers, Timeline timeline, Notices notices) {
        this.root = root;
        this.buffers = buffers;
        this.timeline = timeline;
        this.notices = notices;
    }

    /** Null if the primitive is solid all over. */
    @Nullable
    AlphaMask maskOf(Primitive primitive) {
        Element index = primitive.json().get("material");
        if (!index.exists()) {
            return null;
        }
        Element material = index.lookUp(root.get("materials"));
        if (material.extension("KHR_materials_transmission")
                        .get("transmissionFactor")
                        .number(0)
                > 0) {
            notices.add("Glass casts a full shadow, since only alpha cuts holes", material.name("material"));
        }
        Element mode = material.get("alphaMode");
        return switch (mode.text("OPAQUE")) {
            case "OPAQUE" -> null;
            case "MASK" -> mask(primitive, material, material.get("alphaCutoff").number(0.5f));
            case "BLEND" -> mask(primitive, material, BLEND_CUTOFF);
            default -> throw mode.invalid("is not OPAQUE, MASK or BLEND");
        };
    }

    private @Nullable AlphaMask mask(Primitive primitive, Element material, float cutoff) {
        Element older = material.extension("KHR_materials_pbrSpecularGlossiness");
        Element shading = older.exists() ? older : material.get("pbrMetallicRoughness");
        Element factor = shading.get(older.exists() ? "diffuseFactor" : "baseColorFactor");
        Element reference = shading.get(older.exists() ? "diffuseTexture" : "baseColorTexture");
        if (timeline.drives(factor)
                || timeline.drives(material.get("alphaCutoff"))
                || timeline.targets().stream().anyMatch(target -> target.startsWith(reference.pointer() + "/"))) {
            notices.add("Holes stay as they are at rest in these animated materials", material.name("material"));
        }
        if (cutoff <= 0) {
            return null;
        }

        float[] coordinates = multipliers(primitive, factor.numbers(1, 1, 1, 1)[3]);
        float lowest = Float.POSITIVE_INFINITY;
        float highest = 0;
        for (int i = 2; i < coordinates.length; i += 3) {
            lowest = Math.min(lowest, coordinates[i]);
            highest = Math.max(highest, coordinates[i]);
        }
        AlphaImage image = highest >= cutoff && reference.exists() ? image(reference, material) : AlphaImage.OPAQUE;
        if (lowest * image.lowest() >= cutoff) {
            return null;
        }
        if (highest * image.highest() < cutoff) {
            notices.add("These materials are transparent all over, and cast no shadow", material.name("material"));
        }
        if (image.lowest() == 1) {
            return new AlphaMask(AlphaImage.OPAQUE_TEXTURE, coordinates, cutoff);
        }
        addTextureCoordinates(primitive, reference, coordinates);
        return new AlphaMask(texture(reference, image), coordinates, cutoff);
    }

    /** A mask's coordinates, with u and v still zero. */
    private static float[] multipliers(Primitive primitive, float factor) {
        float[] coordinates = new float[3 * primitive.vertexCount()];
        float[] colours =
                primitive.has("COLOR_0") && primitive.width("COLOR_0") == 4 ? primitive.attribute("COLOR_0", 4) : null;
        for (int vertex = 0; vertex < primitive.vertexCount(); vertex++) {
            coordinates[3 * vertex + 2] = colours == null ? factor : factor * colours[4 * vertex + 3];
        }
        return coordinates;
    }

    private static void addTextureCoordinates(Primitive primitive, Element reference, float[] coordinates) {
        Element transform = reference.extension("KHR_texture_transform");
        String set = "TEXCOORD_"
                + transform.get("texCoord").natural(reference.get("texCoord").natural(0));
        if (!primitive.has(set)) {
            throw primitive
                    .json()
                    .file()
                    .error(primitive.json().pointer() + " has a texture that cuts holes, but no " + set
                            + " to place it with. Export the mesh with its UVs.");
        }
        float[] offset = transform.get("offset").numbers(0, 0);
        float[] scale = transform.get("scale").numbers(1, 1);
        // The angle is anticlockwise as the image is seen, and v points down.
        Matrix3x2f matrix = new Matrix3x2f()
                .translate(offset[0], offset[1])
                .rotate(-transform.get("rotation").number(0))
                .scale(scale[0], scale[1]);
        float[] uv = primitive.attribute(set, 2);
        Vector2f point = new Vector2f();
        for (int vertex = 0; vertex < primitive.vertexCount(); vertex++) {
            matrix.transformPosition(uv[2 * vertex], uv[2 * vertex + 1], point);
            coordinates[3 * vertex] = point.x;
            coordinates[3 * vertex + 1] = point.y;
        }
    }

    private Element textureOf(Element reference) {
        return reference.get("index").lookUp(root.get("textures"));
    }

    private AlphaTexture texture(Element reference, AlphaImage image) {
        Element index = textureOf(reference).get("sampler");
        Element sampler = index.exists() ? index.lookUp(root.get("samplers")) : index;
        Wrap wrapU = wrap(sampler.get("wrapS"));
        Wrap wrapV = wrap(sampler.get("wrapT"));
        boolean nearest = sampler.get("magFilter").natural(0) == NEAREST;
        return textures.computeIfAbsent(
                List.of(image, wrapU, wrapV, nearest), unused -> image.asTexture(wrapU, wrapV, nearest));
    }

    private static Wrap wrap(Element code) {
        return switch (code.natural(10497)) {
            case 10497 -> Wrap.REPEAT;
            case 33071 -> Wrap.CLAMP;
            case 33648 -> Wrap.MIRROR;
            default -> throw code.invalid("is not a wrap mode");
        };
    }

    /** MASK declares that the image cuts holes, so it has to be there. BLEND is mostly glass, and only may cut them. */
    private AlphaImage image(Element reference, Element material) {
        Element texture = textureOf(reference);
        Element source = Stream.concat(
                        Stream.of(texture, texture.extension("EXT_texture_webp")),
                        texture.get("extensions").keys().stream().map(texture::extension))
                .map(holder -> holder.get("source"))
                .filter(Element::exists)
                .findFirst()
                .orElseThrow(() -> texture.invalid("has no image"));
        Element json = source.lookUp(root.get("images"));
        String name = material.name("material");
        Optional<AlphaImage> image = images.computeIfAbsent(json.pointer(), unused -> decode(json, name));
        if (image.isEmpty()) {
            if (material.get("alphaMode").text().equals("MASK")) {
                throw root.file()
                        .error("material '" + name + "' cuts holes with an image, and "
                                + Uris.whyMissing(json.get("uri")));
            }
            notices.add("The images of these BLEND materials are missing, so any holes in them are lost", name);
        }
        return image.orElse(AlphaImage.OPAQUE);
    }

    private Optional<AlphaImage> decode(Element image, String material) {
        Element uri = image.get("uri");
        Optional<ByteBuffer> bytes =
                uri.exists() ? Uris.read(uri) : Optional.of(buffers.bytes(buffers.view(image.get("bufferView"))));
        if (bytes.isEmpty()) {
            // A JPEG has no alpha to miss.
            return uri.text().matches("(?is).*\\.jpe?g") ? Optional.of(AlphaImage.OPAQUE) : Optional.empty();
        }
        try {
            return Optional.of(AlphaImage.decode(bytes.get(), AlphaImage.Source.ALPHA));
        } catch (IOException e) {
            throw root.file()
                    .error(
                            "material '" + material + "' cuts holes with " + image.pointer()
                                    + ", which cannot be read: " + e.getMessage() + ". Export the image as PNG.",
                            e);
        }
    }
}
