package org.shadowfarm.gpuscene;

import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.joml.Matrix3f;
import org.joml.Matrix4fc;
import org.joml.Vector3f;
import org.jspecify.annotations.Nullable;
import org.shadowfarm.scenes.AlphaMask;
import org.shadowfarm.scenes.AlphaTexture;
import org.shadowfarm.scenes.Geometry;
import org.shadowfarm.scenes.Instance;
import org.shadowfarm.scenes.Mesh;

/**
 * Decides which bodies a scene has. Meshes that stand still and are placed once are merged in world space: one good
 * hierarchy and one draw call, in place of many that overlap. Every other mesh stays a body that instances share.
 */
final class Batching {
    /** Keeps each of a body's buffers far below the smallest allocation limit that Vulkan allows. */
    private static final int MAX_TRIANGLES = 1 << 22;

    /** A mesh this many times wider than the scene's triangles typically span stays apart; see {@link #detailSpan}. */
    private static final float OVERSIZE = 16;

    /**
     * A future body.
     *
     * @param source the mesh's index in the scene; {@link #MERGED} for a batch, which is placed once, as it is
     * @param instances the indices of the scene's instances that place it
     */
    record Part(Mesh mesh, int source, List<Integer> instances) {
        static final int MERGED = -1;
    }

    /** What meshes must share to be merged. Textures compare by the identity of their texels. */
    private record Kind(@Nullable AlphaTexture texture, float cutoff, boolean oversized) {}

    private Batching() {}

    static List<Part> parts(Geometry geometry) {
        List<Instance> instances = geometry.poseAt(0).instances();
        Map<Integer, List<Integer>> uses = IntStream.range(0, instances.size())
                .boxed()
                .filter(index -> geometry.moves(index) || !instances.get(index).isHidden())
                .collect(
                        Collectors.groupingBy(index -> instances.get(index).mesh(), TreeMap::new, Collectors.toList()));
        List<Part> parts = new ArrayList<>();
        List<Mesh> still = new ArrayList<>();
        uses.forEach((source, users) -> {
            Mesh mesh = geometry.meshes().get(source);
            if (users.size() == 1 && !geometry.moves(users.get(0)) && !geometry.deforms(source)) {
                still.add(inWorld(mesh, instances.get(users.get(0)).toWorld()));
            } else {
                parts.add(new Part(mesh, source, users));
            }
        });
        batches(still).forEach(batch -> parts.add(new Part(merge(batch), Part.MERGED, List.of())));
        return parts;
    }

    private static List<List<Mesh>> batches(List<Mesh> meshes) {
        float largest = OVERSIZE * detailSpan(meshes);
        List<List<Mesh>> batches = new ArrayList<>();
        Map<Kind, List<Mesh>> open = new HashMap<>();
        Map<Kind, Integer> triangles = new HashMap<>();
        for (Mesh mesh : meshes) {
            AlphaMask mask = mesh.mask();
            boolean oversized = Box.around(mesh).diagonal() > largest;
            Kind kind =
                    mask == null ? new Kind(null, 0, oversized) : new Kind(mask.texture(), mask.cutoff(), oversized);
            List<Mesh> batch = open.get(kind);
            if (triangles.merge(kind, mesh.triangleCount(), Integer::sum) > MAX_TRIANGLES || batch == null) {
                batch = new ArrayList<>();
                batches.add(batch);
                open.put(kind, batch);
                triangles.put(kind, mesh.triangleCount());
            }
            batch.add(mesh);
        }
        return batches;
    }

    /**
     * The diagonal of the box around the smallest meshes that hold nine tenths of the triangles. A ground plane kilometres
     * wide must not share their body, whose hierarchy is stored on a grid across its extent.
     */
    private static float detailSpan(List<Mesh> meshes) {
        record Sized(Box box, int triangles) {}
        List<Sized> bySize = meshes.stream()
                .map(mesh -> new Sized(Box.around(mesh), mesh.triangleCount()))
                .sorted(Comparator.comparingDouble(sized -> sized.box.diagonal()))
                .toList();
        double wanted = 0.9 * bySize.stream().mapToLong(Sized::triangles).sum();
        Box detail = Box.EMPTY;
        for (int i = 0; i < bySize.size() && wanted > 0; i++) {
            detail = detail.union(bySize.get(i).box);
            wanted -= bySize.get(i).triangles;
        }
        return detail.diagonal();
    }

    private static Mesh inWorld(Mesh mesh, Matrix4fc toWorld) {
        Matrix3f forNormals = toWorld.normal(new Matrix3f());
        float[] normals = mesh.normals();
        return new Mesh(
                mesh.name(),
                transformed(mesh.positions(), toWorld::transformPosition),
                normals == null ? new float[mesh.positions().length] : transformed(normals, forNormals::transform),
                mesh.indices(),
                mesh.mask());
    }

    private static float[] transformed(float[] vectors, Consumer<Vector3f> transform) {
        float[] result = new float[vectors.length];
        Vector3f vector = new Vector3f();
        for (int i = 0; i < vectors.length; i += 3) {
            transform.accept(vector.set(vectors[i], vectors[i + 1], vectors[i + 2]));
            result[i] = vector.x;
            result[i + 1] = vector.y;
            result[i + 2] = vector.z;
        }
        return result;
    }

    private static Mesh merge(List<Mesh> meshes) {
        IntBuffer indices = IntBuffer.allocate(
                3 * meshes.stream().mapToInt(Mesh::triangleCount).sum());
        int firstVertex = 0;
        for (Mesh mesh : meshes) {
            for (int index : mesh.indices()) {
                indices.put(firstVertex + index);
            }
            firstVertex += mesh.vertexCount();
        }
        AlphaMask mask = meshes.get(0).mask();
        return new Mesh(
                "still meshes",
                joined(meshes, Mesh::positions),
                joined(meshes, mesh -> Objects.requireNonNull(mesh.normals())),
                indices.array(),
                mask == null
                        ? null
                        : new AlphaMask(
                                mask.texture(),
                                joined(
                                        meshes,
                                        mesh -> Objects.requireNonNull(mesh.mask())
                                                .coordinates()),
                                mask.cutoff()));
    }

    private static float[] joined(List<Mesh> meshes, Function<Mesh, float[]> attribute) {
        FloatBuffer all = FloatBuffer.allocate(
                3 * meshes.stream().mapToInt(Mesh::vertexCount).sum());
        meshes.forEach(mesh -> all.put(attribute.apply(mesh)));
        return all.array();
    }
}
