package org.shadowfarm.scenes;

import org.joml.Matrix4fc;
import org.joml.Vector3f;

/**
 * A camera at one frame.
 *
 * @param toWorld rigid; the camera looks down its -Z, with +Y up
 */
public record Camera(Matrix4fc toWorld, Lens lens) {
    public Vector3f position() {
        return toWorld.getTranslation(new Vector3f());
    }
}
