package org.shadowfarm.scenes.views;

import java.util.SplittableRandom;
import org.joml.Vector3f;
import org.shadowfarm.scenes.Bounds;

/** Seeded draws. They use StrictMath, so that every node of a farm places the same views. */
final class Dice {
    private final SplittableRandom random;

    /** Each stream of a seed is independent of the others. */
    Dice(long seed, int stream) {
        random = new SplittableRandom(new SplittableRandom(seed).nextLong() + stream);
    }

    float between(double low, double high) {
        return (float) (low + (high - low) * random.nextDouble());
    }

    /** Evenly spread over the orders of magnitude. */
    float scaleBetween(double low, double high) {
        return (float) (low * StrictMath.pow(high / low, random.nextDouble()));
    }

    Vector3f pointIn(Bounds box) {
        return box.size().mul(between(0, 1), between(0, 1), between(0, 1)).add(box.min());
    }

    /** A unit vector with any heading, between two angles above the horizon, in degrees. */
    Vector3f direction(double lowest, double highest) {
        return towards(between(0, 360), between(lowest, highest));
    }

    static Vector3f towards(double headingDegrees, double elevationDegrees) {
        double heading = Math.toRadians(headingDegrees);
        double elevation = Math.toRadians(elevationDegrees);
        return new Vector3f(
                (float) (StrictMath.cos(heading) * StrictMath.cos(elevation)),
                (float) StrictMath.sin(elevation),
                (float) (StrictMath.sin(heading) * StrictMath.cos(elevation)));
    }
}
