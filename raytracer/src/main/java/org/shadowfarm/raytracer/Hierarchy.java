package org.shadowfarm.raytracer;

import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.joml.Intersectionf;
import org.joml.Matrix4f;
import org.joml.Matrix4fc;
import org.joml.Vector3f;
import org.joml.Vector3fc;
import org.shadowfarm.gpuscene.Box;
import org.shadowfarm.gpuscene.GpuScene;
import org.shadowfarm.scenes.Mesh;
import org.shadowfarm.scenes.bvh.Bvh;
import org.shadowfarm.vulkan.Buffer;
import org.shadowfarm.vulkan.Device;
import org.shadowfarm.vulkan.Resource;
import org.shadowfarm.vulkan.Resources;
import org.shadowfarm.vulkan.Struct;

/**
 * The project's own two-level hierarchy: a tree for each body, built once unless the body deforms, and a tree over the
 * placements. The compute tracer walks it, and so do the proofs, whichever tracer follows them.
 */
final class Hierarchy implements Resource {
    private static final int TREE_BYTES = 32;

    private final Resources resources;
    private final GpuScene scene;
    private final List<PackedTree> bodyTrees;
    private final PackedTree placementTree;
    private final Buffer treeTable;
    private boolean built;

    static Hierarchy over(Device device, GpuScene scene) {
        return Resources.build(resources -> new Hierarchy(resources, device, scene));
    }

    private Hierarchy(Resources resources, Device device, GpuScene scene) {
        this.resources = resources;
        this.scene = scene;
        bodyTrees = scene.bodies().stream()
                .map(body -> resources.own(
                        new PackedTree(device, body.mesh().name(), body.mesh().triangleCount())))
                .toList();
        placementTree = resources.own(new PackedTree(device, "placement tree", scene.maxPlacements()));
        treeTable = resources.own(new Buffer(device, "body trees", (long) TREE_BYTES * bodyTrees.size()));
    }

    /** Follows the scene to its current pose. */
    void update() {
        List<Optional<Bvh>> rebuilt = scene.bodies().parallelStream()
                .map(body -> built && !body.deforms()
                        ? Optional.<Bvh>empty()
                        : Optional.of(Bvh.ofTriangles(
                                body.mesh().positions(), body.mesh().indices())))
                .toList();
        Struct table = new Struct();
        for (int body = 0; body < bodyTrees.size(); body++) {
            rebuilt.get(body).ifPresent(bodyTrees.get(body)::set);
            bodyTrees.get(body).writeTo(table);
        }
        treeTable.write(table.bytes());
        built = true;

        FloatBuffer boxes = FloatBuffer.allocate(6 * scene.placements().size());
        for (GpuScene.Placement placement : scene.placements()) {
            for (Vector3fc corner :
                    List.of(placement.bounds().min(), placement.bounds().max())) {
                boxes.put(corner.x()).put(corner.y()).put(corner.z());
            }
        }
        placementTree.set(Bvh.ofBoxes(boxes.array()));
    }

    /** The members {@code bodyTrees} and {@code placementTree} in {@code frame.glsl}. */
    Struct writeTo(Struct struct) {
        return placementTree.writeTo(struct.addresses(treeTable));
    }

    /** The distance from a point to the nearest triangle, holes and all; infinite if that is more than {@code limit}. */
    float clearance(Vector3fc point, float limit) {
        Box reach =
                new Box(point.sub(limit, limit, limit, new Vector3f()), point.add(limit, limit, limit, new Vector3f()));
        DoubleStream.Builder distances = DoubleStream.builder();
        placementTree.overlapping(reach, index -> {
            GpuScene.Placement placement = scene.placements().get(index);
            Mesh mesh = scene.bodies().get(placement.body()).mesh();
            bodyTrees
                    .get(placement.body())
                    .overlapping(
                            reach.transformed(placement.toWorld().invertAffine(new Matrix4f())),
                            triangle -> distances.add(distance(point, mesh, triangle, placement.toWorld())));
        });
        return (float)
                distances.build().filter(distance -> distance <= limit).min().orElse(Double.POSITIVE_INFINITY);
    }

    private static float distance(Vector3fc point, Mesh mesh, int triangle, Matrix4fc toWorld) {
        Vector3f[] corners = new Vector3f[3];
        Arrays.setAll(corners, corner -> {
            int at = 3 * mesh.indices()[3 * triangle + corner];
            float[] positions = mesh.positions();
            return toWorld.transformPosition(new Vector3f(positions[at], positions[at + 1], positions[at + 2]));
        });
        Vector3f nearest = new Vector3f();
        Intersectionf.findClosestPointOnTriangle(corners[0], corners[1], corners[2], point, nearest);
        return nearest.distance(point);
    }

    @Override
    public void close() {
        resources.close();
    }
}
