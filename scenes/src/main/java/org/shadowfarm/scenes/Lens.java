package org.shadowfarm.scenes;

import org.joml.Matrix4f;

/**
 * How a camera projects. The vertical extent is the lens's own, and the horizontal one follows the image. Shifts are in
 * image heights, and positive ones move the window right and up, as Blender's do.
 */
public sealed interface Lens {
    /** From view space to OpenGL's clip space, as glTF defines it, for an image of this width / height. */
    Matrix4f projection(float aspect);

    float near();

    float far();

    /**
     * A pinhole.
     *
     * @param yfov the whole vertical angle of the unshifted window, in radians
     * @param far may be positive infinity
     */
    record Perspective(float yfov, float near, float far, float shiftX, float shiftY) implements Lens {
        public Perspective {
            if (!(yfov > 0 && yfov < Math.PI)) {
                throw new IllegalArgumentException("its field of view, " + yfov + " radians, is not between 0 and pi");
            }
            if (!(near > 0 && far > near)) {
                throw new IllegalArgumentException(
                        "its clip range, " + near + " to " + far + ", is empty or behind it");
            }
            requireFinite(shiftX, shiftY);
        }

        @Override
        public Matrix4f projection(float aspect) {
            float halfHeight = near * (float) Math.tan(yfov / 2.0);
            return new Matrix4f()
                    .setFrustum(
                            halfHeight * (2 * shiftX - aspect),
                            halfHeight * (2 * shiftX + aspect),
                            halfHeight * (2 * shiftY - 1),
                            halfHeight * (2 * shiftY + 1),
                            near,
                            far);
        }
    }

    /** Parallel rays, through a window that reaches {@code halfHeight} metres above and below its centre. */
    record Orthographic(float halfHeight, float near, float far, float shiftX, float shiftY) implements Lens {
        public Orthographic {
            if (!(halfHeight > 0 && Float.isFinite(halfHeight))) {
                throw new IllegalArgumentException("its half height, " + halfHeight + ", is not a positive number");
            }
            if (!(near >= 0 && far > near && Float.isFinite(far))) {
                throw new IllegalArgumentException(
                        "its clip range, " + near + " to " + far + ", is empty or behind it");
            }
            requireFinite(shiftX, shiftY);
        }

        @Override
        public Matrix4f projection(float aspect) {
            return new Matrix4f()
                    .setOrtho(
                            halfHeight * (2 * shiftX - aspect),
                            halfHeight * (2 * shiftX + aspect),
                            halfHeight * (2 * shiftY - 1),
                            halfHeight * (2 * shiftY + 1),
                            near,
                            far);
        }
    }

    private static void requireFinite(float shiftX, float shiftY) {
        if (!Float.isFinite(shiftX) || !Float.isFinite(shiftY)) {
            throw new IllegalArgumentException("its lens shift is NaN or infinite");
        }
    }
}
