package org.shadowfarm.scenes.gltf;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.shadowfarm.scenes.Mesh;
import org.shadowfarm.scenes.input.Notices;

/** Reads each of the file's meshes once, as its surfaces at rest. */
final class Surfaces {
    /** One primitive, before any morph or skin. */
    record Surface(Primitive primitive, Mesh rest, @Nullable Morph morph) {}

    private final Buffers buffers;
    private final Accessors accessors;
    private final Materials materials;
    private final Notices notices;
    private final Map<String, List<Surface>> cache = new HashMap<>();

    Surfaces(Buffers buffers, Accessors accessors, Materials materials, Notices notices) {
        this.buffers = buffers;
        this.accessors = accessors;
        this.materials = materials;
        this.notices = notices;
    }

    List<Surface> of(Element mesh) {
        return cache.computeIfAbsent(mesh.pointer(), unused -> read(mesh));
    }

    /** The array itself if it is all finite, else a copy with zeros in place of the rest. */
    static float[] withoutNans(float[] values) {
        float[] clean = values;
        for (int i = 0; i < values.length; i++) {
            if (!Float.isFinite(values[i])) {
                clean = clean == values ? values.clone() : clean;
                clean[i] = 0;
            }
        }
        return clean;
    }

    private List<Surface> read(Element mesh) {
        String name = mesh.name("mesh");
        List<Surface> surfaces = new ArrayList<>();
        for (Element json : mesh.get("primitives").list()) {
            if (!Primitive.isSurface(json)) {
                notices.add("Points and lines cast no shadow, and are left out of these meshes", name);
            } else if (Primitive.declaredTriangles(json, accessors) > 0) {
                Primitive primitive = new Primitive(json, buffers, accessors);
                Mesh rest = json.file()
                        .validated(
                                json.pointer(),
                                () -> new Mesh(
                                        name,
                                        primitive.attribute("POSITION", 3),
                                        primitive.has("NORMAL") ? withoutNans(primitive.attribute("NORMAL", 3)) : null,
                                        primitive.indices(),
                                        materials.maskOf(primitive)));
                surfaces.add(new Surface(primitive, rest, json.get("targets").size() > 0 ? Morph.of(primitive) : null));
            }
        }
        return surfaces;
    }
}
