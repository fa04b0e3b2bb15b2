package org.shadowfarm.analysis.penumbra;

/** The paper's model of a penumbra (section 3.6 and supplemental section 4), and its rule for a network's depth. */
final class PenumbraModel {
    private static final double RADIUS_PER_SIZE = 0.0625;

    private PenumbraModel() {}

    /**
     * x_a + x_b in metres, across the emitter's centre ray, behind a sphere that reaches from z_min to z_max along it.
     * For a thin plate at z it is 2 r_e (z_f - z) / z, as similar triangles have it.
     */
    static double width(float size, double zMin, double zMax, double zF) {
        double emitterRadius = RADIUS_PER_SIZE * size;
        double centre = (zMax + zMin) / 2;
        double occluderRadius = (zMax - zMin) / 2;
        double theta = Math.atan2(emitterRadius, centre);
        double delta = Math.asin(occluderRadius / Math.hypot(centre, emitterRadius));
        return Math.max(0, zF * (Math.tan(theta - delta) + Math.tan(theta + delta)) - 2 * emitterRadius);
    }

    /** The fewest levels whose receptive field spans this many pixels: log2(width / 3), rounded up, and at least 1. */
    static int levels(double pixels) {
        int levels = 1;
        while (receptiveField(levels) < pixels) {
            levels++;
        }
        return levels;
    }

    static double receptiveField(int levels) {
        return Math.scalb(3.0, levels);
    }
}
