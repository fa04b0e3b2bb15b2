package org.shadowfarm.scenes;

/**
 * The holes in a mesh: a point is solid where multiplier x texel >= cutoff.
 *
 * @param coordinates three floats per vertex: u, v (transformed; v = 0 is the texture's top row) and the multiplier
 */
public record AlphaMask(AlphaTexture texture, float[] coordinates, float cutoff) {
    public AlphaMask {
        if (!Float.isFinite(cutoff) || !Mesh.allFinite(coordinates)) {
            throw new IllegalArgumentException("an alpha mask has a cutoff or coordinate that is NaN or infinite");
        }
    }

    public boolean isSolid(float u, float v, float multiplier) {
        return multiplier * texture.sample(u, v) >= cutoff;
    }
}
