package org.shadowfarm.scenes.probe;

import org.joml.Vector3fc;

/**
 * Where a ray meets a surface.
 *
 * @param normal the triangle's own, of unit length, turned toward the ray's origin
 * @param distance in lengths of the ray's direction
 * @param backFace whether the triangle's corners run clockwise as the ray sees them, as from inside a solid
 */
public record Hit(Vector3fc point, Vector3fc normal, float distance, boolean backFace) {
    /** Whether the surface is within about 18 degrees of horizontal. */
    public boolean isLevel() {
        return Math.abs(normal.y()) > 0.95f;
    }
}
