package org.shadowfarm.scenes;

import org.joml.Matrix4f;
import org.joml.Matrix4fc;
import org.joml.Vector3f;
import org.joml.Vector3fc;

/** An axis-aligned box. That of nothing is a point at the origin. */
public record Bounds(Vector3fc min, Vector3fc max) {
    /** Beyond this many placed vertices, each instance is measured by the corners of its mesh's box. */
    private static final long EXACT_VERTICES = 50_000_000;

    /** The box around all that is shown at a frame. */
    public static Bounds of(Geometry geometry, int frame) {
        Pose pose = geometry.poseAt(frame);
        long vertices = pose.instances().stream()
                .mapToLong(instance -> geometry.meshes().get(instance.mesh()).vertexCount())
                .sum();
        float[][] points = new float[geometry.meshes().size()][];
        for (int mesh = 0; mesh < points.length; mesh++) {
            Mesh shape = pose.deformed().getOrDefault(mesh, geometry.meshes().get(mesh));
            points[mesh] =
                    vertices <= EXACT_VERTICES ? shape.positions() : of(shape).corners();
        }
        Vector3f min = new Vector3f(Float.POSITIVE_INFINITY);
        Vector3f max = new Vector3f(Float.NEGATIVE_INFINITY);
        for (Instance instance : pose.instances()) {
            if (!instance.isHidden()) {
                grow(min, max, points[instance.mesh()], instance.toWorld());
            }
        }
        return min.x <= max.x ? new Bounds(min, max) : new Bounds(min.zero(), max.zero());
    }

    /** The box around a mesh, in its own space. */
    public static Bounds of(Mesh mesh) {
        Vector3f min = new Vector3f(Float.POSITIVE_INFINITY);
        Vector3f max = new Vector3f(Float.NEGATIVE_INFINITY);
        grow(min, max, mesh.positions(), new Matrix4f());
        return new Bounds(min, max);
    }

    public Vector3f size() {
        return max.sub(min, new Vector3f());
    }

    public float longestSide() {
        Vector3f size = size();
        return size.get(size.maxComponent());
    }

    private float[] corners() {
        float[] corners = new float[8 * 3];
        for (int i = 0; i < corners.length; i++) {
            int axis = i % 3;
            corners[i] = (((i / 3) >> axis) & 1) == 0 ? min.get(axis) : max.get(axis);
        }
        return corners;
    }

    private static void grow(Vector3f min, Vector3f max, float[] points, Matrix4fc toWorld) {
        Vector3f point = new Vector3f();
        for (int i = 0; i < points.length; i += 3) {
            toWorld.transformPosition(points[i], points[i + 1], points[i + 2], point);
            min.min(point);
            max.max(point);
        }
    }
}
