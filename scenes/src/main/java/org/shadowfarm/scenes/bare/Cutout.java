package org.shadowfarm.scenes.bare;

import org.shadowfarm.scenes.AlphaTexture;
import org.shadowfarm.scenes.input.AlphaImage;

/** The holes of an MTL material. MTL only blends, which counts as a mask at one half. */
record Cutout(AlphaTexture texture, Placement placement, float multiplier) {
    static final float CUTOFF = 0.5f;

    /** From OBJ's texture coordinates, whose v points up, to a mask's. */
    record Placement(float offsetU, float offsetV, float scaleU, float scaleV) {
        float u(float u) {
            return offsetU + scaleU * u;
        }

        float v(float v) {
            return 1 - (offsetV + scaleV * v);
        }
    }

    /** One hole, all over. */
    static final Cutout CLEAR = new Cutout(AlphaImage.OPAQUE_TEXTURE, new Placement(0, 0, 1, 1), 0);

    boolean hasImage() {
        return multiplier > 0;
    }
}
