package org.shadowfarm.scenes.input;

/** The sizes beyond which a file is refused. For scale, Amazon's Bistro has 4 million triangles. */
public final class Limits {
    /** Triangles in memory: a mesh counts once, however often it is placed. */
    public static final long TRIANGLES = 50_000_000;

    public static final long VERTICES = 3 * TRIANGLES;
    public static final int INSTANCES = 4_000_000;
    public static final int NODE_DEPTH = 1_000;
    public static final int ARCHIVE_DEPTH = 3;
    public static final int ARCHIVE_ENTRIES = 100_000;
    public static final long UNPACKED_BYTES = 16L << 30;

    /** Beyond {@link #ALWAYS_UNPACKED_BYTES}, an archive may grow this many times. Real models grow 3 to 20 times. */
    public static final long UNPACKED_RATIO = 200;

    public static final long ALWAYS_UNPACKED_BYTES = 256L << 20;
    public static final int POLYGON_CORNERS = 100_000;
    public static final int TEXTURE_SIDE = 16_384;

    private Limits() {}

    public static void checkTriangles(long count, InputFile file) {
        if (count > TRIANGLES) {
            throw file.error("it has more than " + TRIANGLES + " triangles, which is the limit. Decimate it, or place"
                    + " repeated objects as instances.");
        }
    }
}
