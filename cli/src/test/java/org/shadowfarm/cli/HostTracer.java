package org.shadowfarm.cli;

import java.util.List;
import java.util.stream.IntStream;
import org.joml.Intersectionf;
import org.joml.Matrix4f;
import org.joml.RayAabIntersection;
import org.joml.Vector3f;
import org.shadowfarm.analysis.frames.Plane;
import org.shadowfarm.analysis.frames.Projection;
import org.shadowfarm.scenes.Instance;
import org.shadowfarm.scenes.Mesh;
import org.shadowfarm.scenes.Pose;
import org.shadowfarm.scenes.Scene;
import org.shadowfarm.scenes.View;
import org.shadowfarm.scenes.bvh.Bvh;

/** Traces a frame's hard shadow on the host, with the ray offsets that the product does not allow. It knows no alpha. */
final class HostTracer {
    private static final float[][] SUBPIXELS = {
        {-0.125f, -0.375f}, {0.375f, -0.125f}, {0.125f, 0.375f}, {-0.375f, 0.125f}
    };

    private final View view;
    private final List<Vector3f> corners;
    private final Bvh bvh;

    private static final class Hit {
        float distance = Float.POSITIVE_INFINITY;
        int triangle = -1;
    }

    HostTracer(Scene scene, int frame) {
        view = scene.trajectories().get(0).viewAt(frame);
        Pose pose = scene.geometry().poseAt(frame);
        corners = pose.instances().stream()
                .filter(instance -> !instance.isHidden())
                .flatMap(instance -> cornersOf(
                        pose.deformed()
                                .getOrDefault(
                                        instance.mesh(),
                                        scene.geometry().meshes().get(instance.mesh())),
                        instance)
                        .stream())
                .toList();
        float[] positions = new float[3 * corners.size()];
        for (int i = 0; i < positions.length; i++) {
            positions[i] = corners.get(i / 3).get(i % 3);
        }
        bvh = Bvh.ofTriangles(positions, IntStream.range(0, corners.size()).toArray());
    }

    /** With rays from the emitter that end this many metres above the surface. */
    Plane visibility(int width, int height, float offset) {
        Projection projection = new Projection(view.camera().lens().projection((float) width / height), width, height);
        Matrix4f toWorld = new Matrix4f(view.camera().toWorld());
        return Plane.of(width, height, pixel -> {
            int row = pixel / width;
            double lit = 0;
            for (float[] subpixel : SUBPIXELS) {
                Vector3f direction = projection.unproject(pixel % width + subpixel[0], row + subpixel[1], 1);
                lit += isLit(toWorld.transformDirection(direction).normalize(), offset) ? 1.0 / SUBPIXELS.length : 0;
            }
            return lit;
        });
    }

    private boolean isLit(Vector3f direction, float offset) {
        Vector3f eye = view.camera().position();
        Hit seen = cast(eye, direction);
        if (seen.triangle < 0) {
            return true;
        }
        Vector3f first = corners.get(3 * seen.triangle);
        Vector3f normal = new Vector3f(corners.get(3 * seen.triangle + 1))
                .sub(first)
                .cross(new Vector3f(corners.get(3 * seen.triangle + 2)).sub(first));
        normal.normalize().mul(-Math.signum(normal.dot(direction)));
        Vector3f emitter = view.emitter().position();
        Vector3f ray = eye.fma(seen.distance, direction).fma(offset, normal).sub(emitter);
        return ray.dot(normal) < 0 && cast(emitter, new Vector3f(ray).normalize()).distance > ray.length();
    }

    private Hit cast(Vector3f origin, Vector3f direction) {
        Hit hit = new Hit();
        var slabs = new RayAabIntersection(origin.x, origin.y, origin.z, direction.x, direction.y, direction.z);
        bvh.walk(
                node -> slabs.test(
                        bvh.min(node, 0),
                        bvh.min(node, 1),
                        bvh.min(node, 2),
                        bvh.max(node, 0),
                        bvh.max(node, 1),
                        bvh.max(node, 2)),
                triangle -> {
                    float distance = Intersectionf.intersectRayTriangle(
                            origin,
                            direction,
                            corners.get(3 * triangle),
                            corners.get(3 * triangle + 1),
                            corners.get(3 * triangle + 2),
                            1e-12f);
                    if (distance > 0 && distance < hit.distance) {
                        hit.distance = distance;
                        hit.triangle = triangle;
                    }
                });
        return hit;
    }

    private static List<Vector3f> cornersOf(Mesh mesh, Instance instance) {
        float[] positions = mesh.positions();
        return IntStream.of(mesh.indices())
                .mapToObj(vertex -> new Vector3f(
                                positions[3 * vertex], positions[3 * vertex + 1], positions[3 * vertex + 2])
                        .mulPosition(instance.toWorld()))
                .toList();
    }
}
