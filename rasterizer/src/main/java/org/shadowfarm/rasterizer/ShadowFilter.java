package org.shadowfarm.rasterizer;

import org.shadowfarm.vulkan.Shader;

/** The baselines that filter a shadow map. */
public enum ShadowFilter {
    /** Percentage-closer filtering. */
    PCF,
    /** A moment shadow map with a 3x3 prefilter. */
    MSM3,
    /** A moment shadow map with a 9x9 prefilter. */
    MSM9,
    /** Percentage-closer soft shadows with 81 taps, and a depth-aware post-filter. */
    PCSS;

    Shader shader() {
        return switch (this) {
            case PCF -> Shader.of(ShadowFilter.class, "pcf.glsl");
            case MSM3 -> Shader.of(ShadowFilter.class, "msm.glsl").define("KERNEL_SIDE", 3);
            case MSM9 -> Shader.of(ShadowFilter.class, "msm.glsl").define("KERNEL_SIDE", 9);
            case PCSS -> Shader.of(ShadowFilter.class, "pcss.glsl");
        };
    }
}
