package org.shadowfarm.scenes;

import org.joml.Matrix4fc;

/**
 * A mesh placed in the world.
 *
 * @param mesh an index into {@link Geometry#meshes()}
 * @param toWorld affine and finite; it may mirror or shear, and a singular one (scale 0) hides the instance
 */
public record Instance(int mesh, Matrix4fc toWorld) {
    public Instance {
        if (!toWorld.isFinite()) {
            throw new IllegalArgumentException("a transform is NaN or infinite");
        }
    }

    public boolean isHidden() {
        return !Float.isFinite(1 / toWorld.determinant3x3());
    }
}
