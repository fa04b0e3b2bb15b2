package org.shadowfarm.scenes;

import org.joml.Matrix4f;
import org.joml.Matrix4fc;
import org.joml.Vector3f;
import org.joml.Vector3fc;

/** A light at one frame. Its radius is a setting, not a part of the scene. */
public sealed interface Emitter {
    /** Rigid; a spot shines down its -Z. */
    Matrix4fc toWorld();

    default Vector3f position() {
        return toWorld().getTranslation(new Vector3f());
    }

    /** Whether a point in the world falls within the shadow map. */
    boolean covers(Vector3fc point);

    /**
     * A light whose shadow map is the square frustum around its cone.
     *
     * @param outerConeAngle from the axis to the cone's edge, in radians; at most a right angle
     */
    record Spot(Matrix4fc toWorld, float outerConeAngle) implements Emitter {
        private static final double WIDEST_FRUSTUM = Math.toRadians(88);

        public Spot {
            if (!(outerConeAngle > 0 && outerConeAngle <= (float) (Math.PI / 2))) {
                throw new IllegalArgumentException(
                        "its outer cone angle, " + outerConeAngle + " radians, is not between 0 and pi/2");
            }
        }

        /** No frustum fits around a half space, so the map of a cone that is nearly one covers all directions. */
        public boolean fitsFrustum() {
            return outerConeAngle <= WIDEST_FRUSTUM;
        }

        @Override
        public boolean covers(Vector3fc point) {
            Vector3f local = toWorld.invertAffine(new Matrix4f()).transformPosition(point, new Vector3f());
            return !fitsFrustum()
                    || Math.max(Math.abs(local.x), Math.abs(local.y)) <= -local.z * Math.tan(outerConeAngle);
        }
    }

    /** A light whose shadow map covers all directions. */
    record Point(Matrix4fc toWorld) implements Emitter {
        @Override
        public boolean covers(Vector3fc point) {
            return true;
        }
    }
}
