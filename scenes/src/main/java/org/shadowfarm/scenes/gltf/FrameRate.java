package org.shadowfarm.scenes.gltf;

import java.util.Collection;
import java.util.Comparator;
import java.util.Optional;

/** Recovers frame numbers from glTF's times, which are seconds in single precision. */
final class FrameRate {
    /** Even keys that are sparser than this are an animator's poses, not an exporter's samples. */
    private static final double SLOWEST = 5;

    private static final double FASTEST = 1000;
    private static final double NTSC = 1000.0 / 1001;

    private FrameRate() {}

    /** The rate of the longest run of evenly spaced keys. */
    static Optional<Double> of(Collection<float[]> keyTimes) {
        return keyTimes.stream()
                .filter(FrameRate::isSampled)
                .max(Comparator.<float[]>comparingInt(times -> times.length).thenComparingDouble(FrameRate::rate))
                .map(FrameRate::customary);
    }

    /** A time in frames. One that is a whole frame but for rounding becomes exactly that, so that steps land on it. */
    static double inFrames(float seconds, double fps) {
        double frames = seconds * fps;
        return Math.abs(frames - Math.rint(frames)) <= 2e-3 + Math.ulp(seconds) * fps ? Math.rint(frames) : frames;
    }

    private static double rate(float[] times) {
        return (times.length - 1) / ((double) times[times.length - 1] - times[0]);
    }

    private static boolean isSampled(float[] times) {
        double rate = rate(times);
        if (times.length < 3 || !(rate > SLOWEST - 0.01 && rate < FASTEST + 1)) {
            return false;
        }
        for (int i = 1; i < times.length; i++) {
            if (Math.abs(((double) times[i] - times[0]) * rate - i) > 0.02 + Math.ulp(times[i]) * rate) {
                return false;
            }
        }
        return true;
    }

    /** The nearer of a whole rate and its NTSC twin, such as 30 and 29.97, if the keys agree with it. */
    private static double customary(float[] times) {
        double measured = rate(times);
        double whole = Math.rint(measured);
        double nearest = Math.abs(measured - whole) <= Math.abs(measured - whole * NTSC) ? whole : whole * NTSC;
        return Math.abs(measured / nearest - 1) * (times.length - 1) < 0.02 ? nearest : measured;
    }
}
