package org.shadowfarm.scenes;

/**
 * An image's opacity. Meshes that use the same texture share one object, so tell textures apart by identity.
 *
 * @param alpha one unsigned byte per texel, top row first; 255 is opaque
 * @param nearest whether to take the nearest texel, and not the bilinear blend of four
 */
public record AlphaTexture(int width, int height, byte[] alpha, Wrap wrapU, Wrap wrapV, boolean nearest) {
    /** What a coordinate outside 0..1 reads. */
    public enum Wrap {
        REPEAT,
        CLAMP,
        MIRROR;

        int apply(long texel, int size) {
            return switch (this) {
                case REPEAT -> Math.floorMod(texel, size);
                case CLAMP -> (int) Math.max(0, Math.min(size - 1, texel));
                case MIRROR -> {
                    int folded = Math.floorMod(texel, 2 * size);
                    yield folded < size ? folded : 2 * size - 1 - folded;
                }
            };
        }
    }

    public AlphaTexture {
        if (width < 1 || height < 1 || alpha.length != (long) width * height) {
            throw new IllegalArgumentException(alpha.length + " texels do not fill " + width + "x" + height);
        }
    }

    /** The opacity from 0 to 1, filtered as a GPU's sampler does it without mipmaps. */
    public float sample(float u, float v) {
        double x = (double) u * width;
        double y = (double) v * height;
        if (nearest) {
            return texel((long) Math.floor(x), (long) Math.floor(y));
        }
        long left = (long) Math.floor(x - 0.5);
        long top = (long) Math.floor(y - 0.5);
        float across = (float) (x - 0.5 - left);
        float down = (float) (y - 0.5 - top);
        float upper = org.joml.Math.lerp(texel(left, top), texel(left + 1, top), across);
        float lower = org.joml.Math.lerp(texel(left, top + 1), texel(left + 1, top + 1), across);
        return org.joml.Math.lerp(upper, lower, down);
    }

    private float texel(long x, long y) {
        return Byte.toUnsignedInt(alpha[wrapV.apply(y, height) * width + wrapU.apply(x, width)]) / 255f;
    }
}
