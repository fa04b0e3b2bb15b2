package org.shadowfarm.scenes;

import org.joml.Matrix4fc;
import org.joml.Vector3f;

/** A light at one frame. Its radius is a setting, not a part of the scene. */
public sealed interface Emitter {
    /** Rigid; a spot shines down its -Z. */
    Matrix4fc toWorld();

    default Vector3f position() {
        return toWorld().getTranslation(new Vector3f());
    }

    /**
     * A light whose shadow map is the square frustum around its cone.
     *
     * @param outerConeAngle from the axis to the cone's edge, in radians; at most a right angle
     */
    record Spot(Matrix4fc toWorld, float outerConeAngle) implements Emitter {
        public Spot {
            if (!(outerConeAngle > 0 && outerConeAngle <= (float) (Math.PI / 2))) {
                throw new IllegalArgumentException(
                        "its outer cone angle, " + outerConeAngle + " radians, is not between 0 and pi/2");
            }
        }
    }

    /** A light whose shadow map covers all directions. */
    record Point(Matrix4fc toWorld) implements Emitter {}
}
