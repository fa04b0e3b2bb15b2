package org.shadowfarm.gpuscene;

import org.shadowfarm.vulkan.Buffer;

/**
 * What a real-time engine knows of each pixel, and so all that the baselines may use: one {@code Surface} of
 * {@code pixel_pass.glsl} at its centre.
 *
 * @param previous the surfaces of the frame before; meaningful only where a pixel has motion
 */
public record GBuffer(Resolution resolution, Buffer surfaces, Buffer previous) {
    /** The floats in a {@code Surface}. */
    public static final int SURFACE_FLOATS = 12;
}
