package org.shadowfarm.analysis.bias;

import org.joml.Vector2f;

/**
 * The one move across the image, in pixels, that lays the rasterized shadow best onto the target.
 *
 * @param explained the share of all disagreeing pixels that it removes
 */
record Shift(float right, float down, EdgeFit.Evidence evidence, double explained) {
    private static final int REACH = 8;
    private static final float FINEST_STEP = 1 / 16f;

    /** A share of the cost per pixel moved. Along a straight edge all moves fit alike, and this picks the shortest. */
    private static final double PENALTY = 0.02;

    static Shift fit(ShadowPair pair) {
        EdgeFit fit = new EdgeFit(pair, pair.compared().filter(pair::isNearEdge));
        Vector2f best = search(fit, new Vector2f(), 1, REACH);
        for (float step = 0.5f; step >= FINEST_STEP; step /= 2) {
            best = search(fit, best, step, 1);
        }
        return new Shift(best.x, best.y, fit.evidenceFor(moved(fit, best)), explainedBy(pair, best));
    }

    double length() {
        return Math.hypot(right, down);
    }

    private static double explainedBy(ShadowPair pair, Vector2f move) {
        int width = pair.surface().width();
        return pair.explainedBy(pixel -> {
            int row = pixel / width;
            return pair.traced().sample(pixel % width + move.x, row + move.y);
        });
    }

    private static Vector2f search(EdgeFit fit, Vector2f centre, float step, int reach) {
        Vector2f best = centre;
        double least = cost(fit, centre);
        for (int y = -reach; y <= reach; y++) {
            for (int x = -reach; x <= reach; x++) {
                Vector2f move = new Vector2f(x, y).mul(step).add(centre);
                double cost = cost(fit, move);
                if (cost < least) {
                    least = cost;
                    best = move;
                }
            }
        }
        return best;
    }

    private static double cost(EdgeFit fit, Vector2f move) {
        return fit.cost(moved(fit, move)) * (1 + PENALTY * move.length());
    }

    private static EdgeFit.Expectation moved(EdgeFit fit, Vector2f move) {
        return sample -> fit.rasterizedNear(sample, -move.x, -move.y);
    }
}
