package org.shadowfarm.scenes.bare;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shadowfarm.scenes.AlphaTexture;
import org.shadowfarm.scenes.AlphaTexture.Wrap;
import org.shadowfarm.scenes.input.AlphaImage;
import org.shadowfarm.scenes.input.AlphaImage.Source;
import org.shadowfarm.scenes.input.InputFile;
import org.shadowfarm.scenes.input.Notices;

/** What an OBJ file's materials say about holes: map_d, or else d or Tr, times the alpha channel of map_Kd. */
final class MtlLibrary {
    private static final class Material {
        @Nullable
        Float dissolve;

        float transparency;

        @Nullable
        TextureMap alphaMap;

        @Nullable
        TextureMap colourMap;
    }

    private final InputFile model;
    private final Notices notices;
    private final Map<String, Material> materials = new HashMap<>();
    private final Map<List<Object>, AlphaImage> images = new HashMap<>();
    private final Map<List<Object>, AlphaTexture> textures = new HashMap<>();
    private boolean named;
    private boolean complete = true;

    MtlLibrary(InputFile model, Notices notices) {
        this.model = model;
        this.notices = notices;
    }

    /** Takes what follows mtllib: one name, which may hold spaces, or several. */
    void load(String names) {
        named = true;
        List<String> parts = locate(model, names).isPresent()
                ? List.of(names)
                : List.of(uncommented(names).split("\\s+"));
        List<InputFile> found =
                parts.stream().flatMap(name -> locate(model, name).stream()).toList();
        found.forEach(this::read);
        if (found.size() < parts.size()) {
            complete = false;
            notices.add("These material files are missing, so any holes that they describe are lost", names);
        }
    }

    /** Empty for a solid material. */
    Optional<Cutout> cutout(String name) {
        Material material = materials.getOrDefault(name, materials.get(uncommented(name)));
        if (material == null) {
            if (named && complete && !name.isEmpty()) {
                notices.add("These materials are not defined, and count as solid", name);
            }
            return Optional.empty();
        }
        // As in Blender, a map replaces d: older exporters write "d 0" beside one.
        if (material.alphaMap != null) {
            return withImage(material.alphaMap, requiredImage(material.alphaMap, name), 1, name);
        }
        float opacity = material.dissolve == null ? 1 - material.transparency : material.dissolve;
        if (opacity < Cutout.CUTOFF || material.colourMap == null) {
            return withImage(null, AlphaImage.OPAQUE, opacity, name);
        }
        Optional<Cutout> cutout = withImage(material.colourMap, optionalImage(material.colourMap, name), opacity, name);
        if (cutout.isPresent()) {
            notices.add("The alpha channel of the colour map cuts holes in these materials", name);
        }
        return cutout;
    }

    private Optional<Cutout> withImage(@Nullable TextureMap map, AlphaImage image, float opacity, String name) {
        if (opacity * image.lowest() >= Cutout.CUTOFF) {
            return Optional.empty();
        }
        if (map == null || opacity * image.highest() < Cutout.CUTOFF) {
            notices.add("These materials are transparent all over, and cast no shadow", name);
            return Optional.of(Cutout.CLEAR);
        }
        Wrap wrap = map.clamps() ? Wrap.CLAMP : Wrap.REPEAT;
        AlphaTexture texture =
                textures.computeIfAbsent(List.of(image, wrap), unused -> image.asTexture(wrap, wrap, false));
        return Optional.of(new Cutout(texture, map.placement(), opacity));
    }

    private AlphaImage requiredImage(TextureMap map, String material) {
        String lead = "material '" + material + "' cuts holes with '" + map.name() + "', which ";
        InputFile file = locate(map.library(), map.name())
                .orElseThrow(() -> map.library().error(lead + "is missing. Put it there, relative to the MTL file."));
        try {
            return decode(file, Source.ALPHA_OR_GREY);
        } catch (IOException e) {
            throw map.library().error(lead + "cannot be read: " + e.getMessage() + ". Convert it to PNG.", e);
        }
    }

    private AlphaImage optionalImage(TextureMap map, String material) {
        if (map.name().matches("(?is)(.*\\.jpe?g)?")) {
            return AlphaImage.OPAQUE;
        }
        try {
            return decode(locate(map.library(), map.name()).orElseThrow(IOException::new), Source.ALPHA);
        } catch (IOException e) {
            notices.add(
                    "The colour maps of these materials are missing or unreadable, so any holes in them are lost",
                    material);
            return AlphaImage.OPAQUE;
        }
    }

    private AlphaImage decode(InputFile file, Source source) throws IOException {
        List<Object> key = List.of(file.path(), source);
        AlphaImage image = images.get(key);
        if (image == null) {
            image = AlphaImage.decode(file.bytes(), source);
            images.put(key, image);
        }
        return image;
    }

    private void read(InputFile file) {
        try (TextLines lines = new TextLines(file, false)) {
            Material material = new Material();
            while (lines.next()) {
                switch (lines.keyword()) {
                    case "newmtl" -> {
                        material = new Material();
                        materials.put(lines.rest(1), material);
                        materials.putIfAbsent(uncommented(lines.rest(1)), material);
                    }
                    case "d" -> material.dissolve = lines.number(lines.word(1).equals("-halo") ? 2 : 1);
                    case "tr" -> material.transparency = lines.number(1);
                    case "map_d", "map_opacity" ->
                        material.alphaMap = lines.size() > 1 ? TextureMap.parse(lines, file) : null;
                    case "map_kd" -> material.colourMap = TextureMap.parse(lines, file);
                    default -> {}
                }
            }
        }
    }

    /** Names come in quotes, before a comment, and as paths on the author's machine. */
    private static Optional<InputFile> locate(InputFile from, String name) {
        String plain = uncommented(name).replaceAll("^\"|\"$", "");
        boolean absolute = plain.matches("(?s)([a-zA-Z]:)?[/\\\\].*");
        return Stream.of(name, plain, absolute ? plain.replaceFirst("(?s).*[/\\\\]", "") : plain)
                .flatMap(each -> from.find(each).stream())
                .findFirst();
    }

    private static String uncommented(String text) {
        return text.replaceFirst("(?s)\\s+#.*", "");
    }
}
