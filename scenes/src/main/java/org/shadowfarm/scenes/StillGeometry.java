package org.shadowfarm.scenes;

import java.util.List;
import java.util.Map;

/** Geometry in which nothing moves. */
record StillGeometry(List<Mesh> meshes, List<Instance> instances) implements Geometry {
    StillGeometry {
        meshes = List.copyOf(meshes);
        instances = List.copyOf(instances);
    }

    @Override
    public Pose poseAt(int frame) {
        return new Pose(instances, Map.of());
    }

    @Override
    public boolean moves(int instance) {
        return false;
    }

    @Override
    public boolean deforms(int mesh) {
        return false;
    }
}
