package org.shadowfarm.gpuscene;

/** Every random number of a frame follows from the user's seed and the frame's number, and from nothing else. */
public final class Seeds {
    /** What the numbers are for; each use has a stream of its own. */
    public enum Use {
        JITTER(1),
        TARGETS(2),
        BASELINE(3);

        private final int stream;

        Use(int stream) {
            this.stream = stream;
        }
    }

    private Seeds() {}

    public static long of(long seed, int frame, Use use) {
        return mix(mix(seed) + ((long) use.stream << Integer.SIZE | frame));
    }

    /** SplitMix64 (Steele, Lea and Flood 2014). */
    private static long mix(long value) {
        long z = value + 0x9e3779b97f4a7c15L;
        z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }
}
