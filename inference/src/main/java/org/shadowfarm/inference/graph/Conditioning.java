package org.shadowfarm.inference.graph;

/**
 * Brings a raw feature to the scale of the network's weights: {@code gain * u / (1 + |u|)} with {@code u = (x - centre)
 * / scale}. It spends the range on the values near the centre, and no scene can push the result beyond the gain.
 */
public record Conditioning(float centre, float scale, float gain) {
    public Conditioning {
        if (!(Float.isFinite(centre) && Float.isFinite(scale) && Float.isFinite(gain) && scale > 0)) {
            throw new IllegalArgumentException("a conditioning needs finite numbers and a positive scale");
        }
    }
}
