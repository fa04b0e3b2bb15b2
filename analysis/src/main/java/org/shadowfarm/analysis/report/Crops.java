package org.shadowfarm.analysis.report;

import java.util.stream.IntStream;
import org.shadowfarm.analysis.frames.Plane;
import org.shadowfarm.analysis.frames.Surface;
import org.shadowfarm.schema.Crop;

/** Chooses what a close-up shows. It looks at the target alone, so that it favours no method. */
public final class Crops {
    private static final int STEPS = 8;

    /** The most that c_e changes over two pixels of a smooth surface. */
    private static final float SMOOTH = 0.05f;

    private Crops() {}

    /** The window of at most this size with the most partial shadow on smooth surfaces that face the emitter. */
    public static Crop richest(Surface surface, Plane target, int width, int height) {
        Plane interest = surface.map(pixel -> surface.isValid(pixel) && isSmooth(surface, pixel)
                ? surface.emitterCosine(pixel) * target.at(pixel) * (1 - target.at(pixel))
                : 0);
        Crop best = new Crop(0, 0, within(width, target.width()), within(height, target.height()));
        double most = -1;
        for (int y = 0; y + best.height() <= target.height(); y += Math.max(1, best.height() / STEPS)) {
            for (int x = 0; x + best.width() <= target.width(); x += Math.max(1, best.width() / STEPS)) {
                Crop window = new Crop(x, y, best.width(), best.height());
                double sum = sum(interest, window);
                if (sum > most) {
                    most = sum;
                    best = window;
                }
            }
        }
        return best;
    }

    /** Foliage and mouldings are partly shadowed all over, and show no shadow's shape. */
    private static boolean isSmooth(Surface surface, int pixel) {
        return IntStream.of(-2, 2, -2 * surface.width(), 2 * surface.width())
                .map(step -> Math.max(0, Math.min(surface.pixels() - 1, pixel + step)))
                .allMatch(near -> Math.abs(surface.emitterCosine(near) - surface.emitterCosine(pixel)) < SMOOTH);
    }

    private static int within(int length, int limit) {
        return Math.max(1, Math.min(length, limit));
    }

    private static double sum(Plane plane, Crop window) {
        double sum = 0;
        for (int y = window.y(); y < window.y() + window.height(); y++) {
            for (int x = window.x(); x < window.x() + window.width(); x++) {
                sum += plane.at(y * plane.width() + x);
            }
        }
        return sum;
    }
}
