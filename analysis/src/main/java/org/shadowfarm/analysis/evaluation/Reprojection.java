package org.shadowfarm.analysis.evaluation;

import java.util.BitSet;
import org.shadowfarm.analysis.frames.FrameRef;
import org.shadowfarm.analysis.frames.Plane;
import org.shadowfarm.analysis.frames.Surface;
import org.shadowfarm.schema.Field;

/** The paper's m(p): where each pixel's surface point was one frame earlier, if it could be seen there. */
final class Reprojection {
    /** How much the paper's E punishes large changes over small ones. */
    private static final double ALPHA = 3;

    /** The most that the depth found in the earlier frame may differ from the point's own there, as a share. */
    private static final float DEPTH_TOLERANCE = 0.02f;

    /** The least cosine between the two frames' normals: 26 degrees. */
    private static final float NORMAL_TOLERANCE = 0.9f;

    /** The offsets' rounding, in pixels. A lookup that leaves the image or a pixel by less than this stays within it. */
    private static final float SLACK = 0.01f;

    /** What a frame's pixels are compared by. */
    record Geometry(Surface surface, WorldNormals normals) {}

    private final Plane offsetX;
    private final Plane offsetY;
    private final BitSet accepted = new BitSet();

    Reprojection(FrameRef frame, Geometry now, Geometry before) {
        offsetX = frame.plane(Field.MOTION, 0);
        offsetY = frame.plane(Field.MOTION, 1);
        Plane depthBefore = frame.plane(Field.MOTION, 2);
        for (int pixel = 0; pixel < depthBefore.pixels(); pixel++) {
            float depth = depthBefore.at(pixel);
            accepted.set(
                    pixel,
                    now.surface().isValid(pixel)
                            && depth > 0
                            && Math.abs(lookUp(before.surface().depth(), pixel) - depth) <= DEPTH_TOLERANCE * depth
                            && meetsLikeSurface(pixel, now, before));
        }
    }

    /** Whether any point was seen before. None is after a cut, or between random views. */
    boolean connects() {
        return !accepted.isEmpty();
    }

    /** The sum of exp(alpha |I_t(p) - I_t-1(m(p))|) - 1 over the accepted pixels: equation 3 before its division. */
    double instability(Plane now, Plane before) {
        double sum = 0;
        for (int pixel = accepted.nextSetBit(0); pixel >= 0; pixel = accepted.nextSetBit(pixel + 1)) {
            sum += Math.expm1(ALPHA * Math.abs(now.at(pixel) - lookUp(before, pixel)));
        }
        return sum;
    }

    /** TAA with one frame of history: the mean with the earlier value, clamped to the range of the 3 x 3 pixels around. */
    Plane antialiased(Plane now, Plane before) {
        return Plane.of(now.width(), now.height(), pixel -> {
            if (!accepted.get(pixel)) {
                return now.at(pixel);
            }
            float least = now.at(pixel);
            float most = least;
            for (int near = 0; near < 9; near++) {
                float value = now.at(pixel % now.width() + near % 3 - 1, pixel / now.width() + near / 3 - 1);
                least = Math.min(least, value);
                most = Math.max(most, value);
            }
            return (now.at(pixel) + Math.max(least, Math.min(most, lookUp(before, pixel)))) / 2;
        });
    }

    /** Every pixel that the bilinear lookup draws on must be valid, and face as this one does. */
    private boolean meetsLikeSurface(int pixel, Geometry now, Geometry before) {
        int width = offsetX.width();
        double left = Math.floor(x(pixel) + SLACK);
        double right = Math.ceil(x(pixel) - SLACK);
        double top = Math.floor(y(pixel) + SLACK);
        double bottom = Math.ceil(y(pixel) - SLACK);
        if (!(left >= 0 && right < width && top >= 0 && bottom < offsetX.height())) {
            return false;
        }
        for (int y = (int) top; y <= bottom; y++) {
            for (int x = (int) left; x <= right; x++) {
                int source = y * width + x;
                if (!before.surface().isValid(source)
                        || !(now.normals().cosine(pixel, before.normals(), source) >= NORMAL_TOLERANCE)) {
                    return false;
                }
            }
        }
        return true;
    }

    private float lookUp(Plane before, int pixel) {
        return before.sample(x(pixel), y(pixel));
    }

    private float x(int pixel) {
        return pixel % offsetX.width() + offsetX.at(pixel);
    }

    private float y(int pixel) {
        int row = pixel / offsetY.width();
        return row + offsetY.at(pixel);
    }
}
