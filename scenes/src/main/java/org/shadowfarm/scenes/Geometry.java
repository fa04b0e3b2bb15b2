package org.shadowfarm.scenes;

import java.util.List;

/** A scene's surfaces over time. It is thread-safe, and a pose depends on nothing but its frame. */
public interface Geometry {
    List<Mesh> meshes();

    Pose poseAt(int frame);

    /** Whether the transform of the instance at this index may differ between frames. */
    boolean moves(int instance);

    /** Whether the vertices of the mesh at this index may differ between frames. */
    boolean deforms(int mesh);

    /** Geometry that is the same on every frame. */
    static Geometry still(List<Mesh> meshes, List<Instance> instances) {
        return new StillGeometry(meshes, instances);
    }
}
