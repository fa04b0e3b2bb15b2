package org.shadowfarm.rasterizer;

import org.shadowfarm.common.ShadowfarmException;
import org.shadowfarm.gpuscene.Resolution;

/**
 * What the rasterizer makes.
 *
 * @param shadowMap the side of the shadow map, or of each face of a cube, in texels
 * @param normals whether to give n and n_e too
 * @param motion whether to give the offset to the previous frame too
 */
public record RasterSettings(Resolution resolution, int shadowMap, boolean normals, boolean motion) {
    public RasterSettings {
        if (shadowMap < 16 || shadowMap > 16384) {
            throw ShadowfarmException.badInput("shadow-map must be from 16 to 16384 texels, not " + shadowMap + ".");
        }
    }
}
