package org.shadowfarm.scenes.probe;

import java.util.List;
import java.util.function.IntFunction;
import org.joml.Matrix4d;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.joml.Vector3f;
import org.jspecify.annotations.Nullable;
import org.shadowfarm.scenes.Bounds;
import org.shadowfarm.scenes.Instance;
import org.shadowfarm.scenes.bvh.Bvh;

/** Instances under one hierarchy. */
final class Group {
    private final List<Instance> instances;
    private final IntFunction<Shape> shapes;
    private final Bvh bvh;

    Group(List<Instance> all, IntFunction<Shape> shapeOfMesh) {
        instances = all.stream().filter(instance -> !instance.isHidden()).toList();
        shapes = shapeOfMesh;
        float[] boxes = new float[6 * instances.size()];
        Vector3f min = new Vector3f();
        Vector3f max = new Vector3f();
        for (int i = 0; i < instances.size(); i++) {
            Bounds own = shapes.apply(instances.get(i).mesh()).bounds();
            instances.get(i).toWorld().transformAab(own.min(), own.max(), min, max);
            for (int axis = 0; axis < 3; axis++) {
                boxes[6 * i + axis] = Math.nextDown(min.get(axis));
                boxes[6 * i + 3 + axis] = Math.nextUp(max.get(axis));
            }
        }
        bvh = Bvh.ofBoxes(boxes);
    }

    /** The nearest hit, at which the ray then ends. */
    @Nullable
    Hit intersect(Ray ray) {
        @Nullable Hit[] nearest = {null};
        ray.walk(bvh, index -> {
            Instance instance = instances.get(index);
            Hit hit = shapes.apply(instance.mesh()).intersect(ray, new Matrix4d(instance.toWorld()));
            nearest[0] = hit == null ? nearest[0] : hit;
        });
        return nearest[0];
    }

    boolean touches(Vector3dc centre, double radius) {
        Vector3d min = centre.sub(radius, radius, radius, new Vector3d());
        Vector3d max = centre.add(radius, radius, radius, new Vector3d());
        return Overlap.any(bvh, min, max, index -> {
            Instance instance = instances.get(index);
            return shapes.apply(instance.mesh()).touches(centre, radius, new Matrix4d(instance.toWorld()));
        });
    }
}
