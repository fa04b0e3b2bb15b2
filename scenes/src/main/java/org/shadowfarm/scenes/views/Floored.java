package org.shadowfarm.scenes.views;

import java.util.List;
import java.util.stream.Stream;
import org.joml.Matrix4f;
import org.joml.Vector3f;
import org.shadowfarm.scenes.Bounds;
import org.shadowfarm.scenes.Geometry;
import org.shadowfarm.scenes.Instance;
import org.shadowfarm.scenes.Mesh;
import org.shadowfarm.scenes.Pose;

/** Geometry with a square floor under it, as its last mesh and its last instance. */
final class Floored implements Geometry {
    /** From the centre to the floor's edge, in the model's longest sides. */
    private static final float REACH = 3;

    /** In longest sides: keeps the floor out of the plane of a flat base. */
    private static final float GAP = 1e-4f;

    private final Geometry model;
    private final List<Mesh> meshes;
    private final Instance floor;
    private final int floorIndex;

    Floored(Geometry model, Bounds bounds, int anyFrame) {
        this.model = model;
        float[] corners = {-1, 0, -1, -1, 0, 1, 1, 0, 1, 1, 0, -1};
        meshes = append(model.meshes(), Mesh.flat("floor", corners, new int[] {0, 1, 2, 0, 2, 3}));
        float side = bounds.longestSide();
        Vector3f centre = bounds.min().lerp(bounds.max(), 0.5f, new Vector3f());
        centre.y = bounds.min().y() - GAP * side;
        floor = new Instance(
                meshes.size() - 1, new Matrix4f().translation(centre).scale(REACH * side));
        floorIndex = model.poseAt(anyFrame).instances().size();
    }

    @Override
    public List<Mesh> meshes() {
        return meshes;
    }

    @Override
    public Pose poseAt(int frame) {
        Pose pose = model.poseAt(frame);
        return new Pose(append(pose.instances(), floor), pose.deformed());
    }

    @Override
    public boolean moves(int instance) {
        return instance != floorIndex && model.moves(instance);
    }

    @Override
    public boolean deforms(int mesh) {
        return mesh != floor.mesh() && model.deforms(mesh);
    }

    private static <T> List<T> append(List<T> list, T last) {
        return Stream.concat(list.stream(), Stream.of(last)).toList();
    }
}
