package org.shadowfarm.analysis.frames;

import org.joml.Matrix4fc;
import org.joml.Vector2f;
import org.joml.Vector3f;
import org.joml.Vector3fc;

/**
 * Between view space and pixels, whose centres lie at whole coordinates here. Lenses may be perspective or orthographic,
 * and shifted.
 */
public record Projection(Matrix4fc toClip, int width, int height) {
    /** The point that a pixel shows at view-space depth d. */
    public Vector3f unproject(float x, float y, float depth) {
        float w = clipW(depth);
        float clipX = (2 * (x + 0.5f) / width - 1) * w;
        float clipY = (1 - 2 * (y + 0.5f) / height) * w;
        return new Vector3f(
                (clipX + toClip.m20() * depth - toClip.m30()) / toClip.m00(),
                (clipY + toClip.m21() * depth - toClip.m31()) / toClip.m11(),
                -depth);
    }

    public Vector2f project(Vector3fc point) {
        Vector3f device = toClip.transformProject(point, new Vector3f());
        return new Vector2f((device.x + 1) * width / 2 - 0.5f, (1 - device.y) * height / 2 - 0.5f);
    }

    /** The metres that one pixel spans, across the view, at depth d. */
    public float pixelWidth(float depth) {
        return Math.abs(2 * clipW(depth) / (toClip.m00() * width));
    }

    private float clipW(float depth) {
        return toClip.m33() - toClip.m23() * depth;
    }
}
