package org.shadowfarm.scenes.probe;

import org.joml.Intersectiond;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.joml.Vector3f;
import org.jspecify.annotations.Nullable;
import org.shadowfarm.scenes.AlphaMask;
import org.shadowfarm.scenes.Bounds;
import org.shadowfarm.scenes.Mesh;
import org.shadowfarm.scenes.bvh.Bvh;

/** A mesh that can be probed. Its hierarchy is built only once something comes near it. */
final class Shape {
    private final Mesh mesh;
    private final Bounds bounds;
    private @Nullable Bvh bvh;

    Shape(Mesh mesh) {
        this.mesh = mesh;
        this.bounds = Bounds.of(mesh);
    }

    Bounds bounds() {
        return bounds;
    }

    /** The nearest hit on a copy of the mesh, at which the ray then ends. */
    @Nullable
    Hit intersect(Ray ray, Matrix4dc toWorld) {
        Ray local = ray.transformed(toWorld.invertAffine(new Matrix4d()));
        int[] nearest = {-1};
        local.walk(bvh(), triangle -> {
            if (shorten(local, triangle)) {
                nearest[0] = triangle;
            }
        });
        if (nearest[0] < 0) {
            return null;
        }
        ray.end = local.end;
        Vector3d first = corner(nearest[0], 0);
        Vector3d normal =
                corner(nearest[0], 1).sub(first).cross(corner(nearest[0], 2).sub(first));
        boolean backFace = normal.dot(local.direction) > 0;
        toWorld.normal(new Matrix4d()).transformDirection(normal).normalize();
        return new Hit(
                new Vector3f().set(ray.origin.fma(ray.end, ray.direction, new Vector3d())),
                new Vector3f().set(normal.dot(ray.direction) > 0 ? normal.negate() : normal),
                (float) ray.end,
                backFace);
    }

    /** Whether a triangle of a copy of the mesh comes within a sphere. Holes count only if they are the whole of it. */
    boolean touches(Vector3dc centre, double radius, Matrix4dc toWorld) {
        Vector3d min = centre.sub(radius, radius, radius, new Vector3d());
        Vector3d max = centre.add(radius, radius, radius, new Vector3d());
        toWorld.invertAffine(new Matrix4d()).transformAab(min, max, min, max);
        Vector3d closest = new Vector3d();
        return Overlap.any(bvh(), min, max, triangle -> {
            Intersectiond.findClosestPointOnTriangle(
                    toWorld.transformPosition(corner(triangle, 0)),
                    toWorld.transformPosition(corner(triangle, 1)),
                    toWorld.transformPosition(corner(triangle, 2)),
                    centre,
                    closest);
            return closest.distance(centre) <= radius && !isClear(triangle);
        });
    }

    /** Moeller and Trumbore 1997, "Fast, Minimum Storage Ray/Triangle Intersection". A flat triangle gives NaN: a miss. */
    private boolean shorten(Ray ray, int triangle) {
        Vector3d first = corner(triangle, 0);
        Vector3d edgeU = corner(triangle, 1).sub(first);
        Vector3d edgeV = corner(triangle, 2).sub(first);
        Vector3d offset = ray.origin.sub(first, new Vector3d());
        Vector3d p = ray.direction.cross(edgeV, new Vector3d());
        Vector3d q = offset.cross(edgeU, new Vector3d());
        double scale = 1 / edgeU.dot(p);
        double u = offset.dot(p) * scale;
        double v = ray.direction.dot(q) * scale;
        double t = edgeV.dot(q) * scale;
        boolean hit = u >= 0 && v >= 0 && u + v <= 1 && t > ray.start && t < ray.end && isSolid(triangle, u, v);
        if (hit) {
            ray.end = t;
        }
        return hit;
    }

    private boolean isSolid(int triangle, double u, double v) {
        AlphaMask mask = mesh.mask();
        if (mask == null) {
            return true;
        }
        Vector3d at = attribute(mask.coordinates(), triangle, 0)
                .mul(1 - u - v)
                .fma(u, attribute(mask.coordinates(), triangle, 1))
                .fma(v, attribute(mask.coordinates(), triangle, 2));
        return mask.isSolid((float) at.x, (float) at.y, (float) at.z);
    }

    private boolean isClear(int triangle) {
        AlphaMask mask = mesh.mask();
        return mask != null
                && attribute(mask.coordinates(), triangle, 0).z < mask.cutoff()
                && attribute(mask.coordinates(), triangle, 1).z < mask.cutoff()
                && attribute(mask.coordinates(), triangle, 2).z < mask.cutoff();
    }

    private Vector3d corner(int triangle, int corner) {
        return attribute(mesh.positions(), triangle, corner);
    }

    private Vector3d attribute(float[] values, int triangle, int corner) {
        int at = 3 * mesh.indices()[3 * triangle + corner];
        return new Vector3d(values[at], values[at + 1], values[at + 2]);
    }

    private synchronized Bvh bvh() {
        if (bvh == null) {
            bvh = Bvh.ofTriangles(mesh.positions(), mesh.indices());
        }
        return bvh;
    }
}
