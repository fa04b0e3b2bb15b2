package org.shadowfarm.scenes.gltf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Matrix4f;
import org.jspecify.annotations.Nullable;
import org.shadowfarm.scenes.Geometry;
import org.shadowfarm.scenes.Instance;
import org.shadowfarm.scenes.Mesh;
import org.shadowfarm.scenes.gltf.Surfaces.Surface;
import org.shadowfarm.scenes.input.InputFile;
import org.shadowfarm.scenes.input.Limits;

/** Places the scene's meshes. Nodes share a mesh unless a skin or a morph gives each its own shape. */
final class GeometryBuilder {
    private static final String INSTANCING = "EXT_mesh_gpu_instancing";
    private static final Matrix4dc IDENTITY = new Matrix4d();

    private final Element root;
    private final InputFile file;
    private final Accessors accessors;
    private final Surfaces surfaces;
    private final Hierarchy hierarchy;
    private final Timeline timeline;
    private final Node.Snapshot start;

    private final List<Mesh> meshes = new ArrayList<>();
    private final List<Instance> instances = new ArrayList<>();
    private final Map<String, Integer> meshIndices = new HashMap<>();
    private final Map<Integer, Function<Node.Snapshot, Instance>> motions = new HashMap<>();
    private final Map<Integer, Function<Node.Snapshot, Mesh>> deformations = new HashMap<>();

    GeometryBuilder(Element root, Accessors accessors, Surfaces surfaces, Hierarchy hierarchy, Timeline timeline) {
        this.root = root;
        this.file = root.file();
        this.accessors = accessors;
        this.surfaces = surfaces;
        this.hierarchy = hierarchy;
        this.timeline = timeline;
        this.start = new Node.Snapshot(timeline.frames().first());
    }

    Geometry build() {
        List<Node> nodes = hierarchy.shown().stream()
                .filter(node -> node.json().get("mesh").exists() && node.isEverVisible())
                .toList();
        checkLimits(nodes);
        for (Node node : nodes) {
            List<Matrix4dc> copies = copies(node.json());
            for (Surface surface : surfaces.of(meshOf(node))) {
                int mesh = meshIndices.computeIfAbsent(
                        shapeKey(node, surface.primitive().json()), unused -> addMesh(node, surface));
                boolean skinned = isSkinned(node, surface.primitive().json());
                copies.forEach(copy -> place(mesh, node, skinned, copy));
            }
        }
        return new AnimatedGeometry(List.copyOf(meshes), List.copyOf(instances), motions, deformations);
    }

    private Element meshOf(Node node) {
        return node.json().get("mesh").lookUp(root.get("meshes"));
    }

    /** Goes by the declared counts, so that too large a file is refused before any of it is read. */
    private void checkLimits(List<Node> nodes) {
        long triangles = 0;
        long placed = 0;
        Set<String> shapes = new HashSet<>();
        for (Node node : nodes) {
            int copies = copyCount(node.json());
            for (Element primitive : meshOf(node).get("primitives").list()) {
                if (Primitive.isSurface(primitive)) {
                    placed += copies;
                    triangles += shapes.add(shapeKey(node, primitive))
                            ? Primitive.declaredTriangles(primitive, accessors)
                            : 0;
                }
            }
            Limits.checkTriangles(triangles, file);
            if (placed > Limits.INSTANCES) {
                throw file.error("it places more than " + Limits.INSTANCES + " instances, which is the limit. Join"
                        + " small objects, or thin them out.");
            }
        }
    }

    private static boolean isSkinned(Node node, Element primitive) {
        return node.json().get("skin").exists()
                && primitive.get("attributes").get("JOINTS_0").exists();
    }

    private boolean hasOwnWeights(Node node) {
        Element weights = node.json().get("weights");
        return weights.exists() || timeline.drives(weights);
    }

    /** The same for all nodes that give the primitive the same shape. */
    private String shapeKey(Node node, Element primitive) {
        String skin =
                isSkinned(node, primitive) ? " skin " + node.json().get("skin").natural() : "";
        return primitive.pointer() + skin + (hasOwnWeights(node) ? node.json().pointer() : "");
    }

    private int addMesh(Node node, Surface surface) {
        Morph morph = surface.morph();
        Property weights = weights(node, morph == null ? 0 : morph.positions().size());
        Skin skin = isSkinned(node, surface.primitive().json())
                ? new Skin(node.json().get("skin").lookUp(root.get("skins")), surface.primitive(), hierarchy, accessors)
                : null;
        Function<Node.Snapshot, Mesh> shape = shape(file, surface.rest(), morph, weights, skin);
        if (weights.varies() || (skin != null && skin.moves())) {
            deformations.put(meshes.size(), shape);
        }
        meshes.add(shape.apply(start));
        return meshes.size() - 1;
    }

    /** Static, so that the scene does not keep the builder, and with it all that was decoded, alive. */
    private static Function<Node.Snapshot, Mesh> shape(
            InputFile file, Mesh rest, @Nullable Morph morph, Property weights, @Nullable Skin skin) {
        return snapshot -> file.validated("at frame " + snapshot.frame(), () -> {
            Mesh morphed = morph == null ? rest : morph.apply(rest, weights.at(snapshot.frame()));
            return skin == null ? morphed : skin.apply(morphed, snapshot);
        });
    }

    private Property weights(Node node, int targets) {
        if (targets == 0) {
            return new Property.Constant(new float[0]);
        }
        Element shared = meshOf(node).get("weights");
        return hasOwnWeights(node)
                ? timeline.vector(node.json().get("weights"), shared.numbers(new float[targets]))
                : timeline.vector(shared, new float[targets]);
    }

    private void place(int mesh, Node node, boolean inWorldSpace, Matrix4dc copy) {
        Function<Node.Snapshot, Instance> placement = snapshot -> {
            Matrix4f toWorld =
                    new Matrix4f((inWorldSpace ? IDENTITY : snapshot.toWorld(node)).mul(copy, new Matrix4d()));
            if (!toWorld.isFinite()) {
                throw node.json().invalid("has a transform that is NaN or infinite at frame " + snapshot.frame());
            }
            return new Instance(mesh, node.isVisibleAt(snapshot.frame()) ? toWorld : toWorld.scale(0));
        };
        if (node.blinks() || (node.moves() && !inWorldSpace)) {
            motions.put(instances.size(), placement);
        }
        instances.add(placement.apply(start));
    }

    private int copyCount(Element node) {
        Element attributes = node.extension(INSTANCING).get("attributes");
        List<String> names = attributes.keys();
        return names.isEmpty() ? 1 : accessors.count(attributes.get(names.get(0)));
    }

    /** Where the node's mesh goes, relative to the node. */
    private List<Matrix4dc> copies(Element node) {
        Element attributes = node.extension(INSTANCING).get("attributes");
        if (!attributes.exists()) {
            return List.of(IDENTITY);
        }
        int count = copyCount(node);
        IntFunction<float[]> translation = perCopy(attributes.get("TRANSLATION"), count, 0, 0, 0);
        IntFunction<float[]> rotation = perCopy(attributes.get("ROTATION"), count, 0, 0, 0, 1);
        IntFunction<float[]> scale = perCopy(attributes.get("SCALE"), count, 1, 1, 1);
        return IntStream.range(0, count)
                .<Matrix4dc>mapToObj(i -> Node.compose(translation.apply(i), rotation.apply(i), scale.apply(i)))
                .toList();
    }

    private IntFunction<float[]> perCopy(Element index, int count, float... otherwise) {
        if (!index.exists()) {
            return copy -> otherwise;
        }
        if (accessors.count(index) != count) {
            throw index.invalid("does not have one element for each of the " + count + " instances");
        }
        int width = otherwise.length;
        float[] values = accessors.floats(index, width);
        return copy -> Arrays.copyOfRange(values, copy * width, (copy + 1) * width);
    }
}
