package org.shadowfarm.gpuscene;

import org.joml.Matrix4f;
import org.shadowfarm.scenes.Camera;
import org.shadowfarm.scenes.Lens;
import org.shadowfarm.vulkan.Struct;

/** A camera, or a face of a shadow map, as {@code projector.glsl} sees it. Both renderers share it, so they agree. */
public record Projector(Camera camera, int width, int height) {
    public Projector(Camera camera, Resolution resolution) {
        this(camera, resolution.width(), resolution.height());
    }

    /** A pixel's width in metres, at a view-space depth. */
    public float pixelWidthAt(float depth) {
        return 2 / projection().m11() / height * (orthographic() ? 1 : depth);
    }

    /** From view space to OpenGL's clip space, as glTF defines it. */
    public Matrix4f projection() {
        return camera.lens().projection((float) width / height);
    }

    public Struct writeTo(Struct struct) {
        Matrix4f m = projection();
        float centreX = (orthographic() ? -m.m30() : m.m20()) / m.m00();
        float centreY = (orthographic() ? -m.m31() : m.m21()) / m.m11();
        return struct.floats(Matrices.affine(camera.toWorld()))
                .floats(centreX, centreY, 1 / m.m00(), -1 / m.m11())
                .floats(camera.lens().near(), Math.min(camera.lens().far(), 1e30f))
                .ints(orthographic() ? 1 : 0, width, height);
    }

    private boolean orthographic() {
        return camera.lens() instanceof Lens.Orthographic;
    }
}
