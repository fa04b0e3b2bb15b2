package org.shadowfarm.analysis.bias;

import org.joml.Vector2f;

/**
 * The one move across the image, in pixels, that lays the rasterized shadow best onto the target.
 *
 * @param explained the share of all disagreeing pixels that it removes
 * @param parallel whether all edges run one way, so that the shadow map's rounding can move them all alike
 */
record Shift(float right, float down, EdgeFit.Evidence evidence, double explained, boolean parallel) {
    private static final int REACH = 8;
    private static final float FINEST_STEP = 1 / 16f;

    /** A share of the cost per pixel moved. Along a straight edge all moves fit alike, and this picks the shortest. */
    private static final double PENALTY = 0.02;

    /** The share of the squared gradients that may lie across the others, in edges that count as parallel. */
    private static final double STRAY_GRADIENTS = 0.02;

    static Shift fit(ShadowPair pair) {
        EdgeFit fit = new EdgeFit(pair, pair.compared().filter(pair::isNearEdge));
        Vector2f best = search(fit, new Vector2f(), 1, REACH);
        for (float step = 0.5f; step >= FINEST_STEP; step /= 2) {
            best = search(fit, best, step, 1);
        }
        return new Shift(best.x, best.y, fit.evidenceFor(moved(fit, best)), explainedBy(pair, best), isParallel(fit));
    }

    double length() {
        return Math.hypot(right, down);
    }

    /** From the structure tensor, whose determinant vanishes where all gradients have one direction. */
    private static boolean isParallel(EdgeFit fit) {
        double xx = 0;
        double xy = 0;
        double yy = 0;
        for (int sample = 0; sample < fit.pixels().length; sample++) {
            double x = fit.rasterizedNear(sample, 1, 0) - fit.rasterizedNear(sample, -1, 0);
            double y = fit.rasterizedNear(sample, 0, 1) - fit.rasterizedNear(sample, 0, -1);
            xx += x * x;
            xy += x * y;
            yy += y * y;
        }
        return xx * yy - xy * xy <= STRAY_GRADIENTS * (xx + yy) * (xx + yy);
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
