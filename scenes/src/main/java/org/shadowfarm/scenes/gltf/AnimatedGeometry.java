package org.shadowfarm.scenes.gltf;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.shadowfarm.scenes.Geometry;
import org.shadowfarm.scenes.Instance;
import org.shadowfarm.scenes.Mesh;
import org.shadowfarm.scenes.Pose;

/**
 * The first frame's geometry, and rules for the parts that change. A pose costs only those parts.
 *
 * @param motions by instance index
 * @param deformations by mesh index
 */
record AnimatedGeometry(
        List<Mesh> meshes,
        List<Instance> instances,
        Map<Integer, Function<Node.Snapshot, Instance>> motions,
        Map<Integer, Function<Node.Snapshot, Mesh>> deformations)
        implements Geometry {
    @Override
    public Pose poseAt(int frame) {
        Node.Snapshot snapshot = new Node.Snapshot(frame);
        List<Instance> posed = motions.isEmpty() ? instances : new ArrayList<>(instances);
        motions.forEach((index, motion) -> posed.set(index, motion.apply(snapshot)));
        Map<Integer, Mesh> deformed = new HashMap<>();
        deformations.forEach((index, deformation) -> deformed.put(index, deformation.apply(snapshot)));
        return new Pose(Collections.unmodifiableList(posed), Collections.unmodifiableMap(deformed));
    }

    @Override
    public boolean moves(int instance) {
        return motions.containsKey(instance);
    }

    @Override
    public boolean deforms(int mesh) {
        return deformations.containsKey(mesh);
    }
}
