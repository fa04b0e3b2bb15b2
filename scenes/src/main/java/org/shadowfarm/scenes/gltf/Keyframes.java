package org.shadowfarm.scenes.gltf;

import java.util.Arrays;

/** An animation sampler, evaluated as in appendix C of the glTF 2.0 specification. */
final class Keyframes implements Property {
    /** The names are glTF's. */
    enum Interpolation {
        STEP,
        LINEAR,
        CUBICSPLINE
    }

    private final double[] keys;
    private final float[] values;
    private final int width;
    private final Interpolation interpolation;
    private final boolean rotation;
    private final double fps;
    private final boolean varies;

    /**
     * Takes the keys' times in frames, in order. A cubic spline has three values per key: the in-tangent, the value and
     * the out-tangent, with tangents per second.
     */
    Keyframes(double[] keys, float[] values, int width, Interpolation interpolation, boolean rotation, double fps) {
        this.keys = keys;
        this.values = values;
        this.width = width;
        this.interpolation = interpolation;
        this.rotation = rotation;
        this.fps = fps;
        this.varies = anyChange();
    }

    @Override
    public boolean varies() {
        return varies;
    }

    @Override
    public float[] at(int frame) {
        int key = lastKeyUpTo(frame);
        if (key == keys.length - 1 || frame <= keys[key] || interpolation == Interpolation.STEP) {
            return Arrays.copyOfRange(values, start(key), start(key) + width);
        }
        double span = keys[key + 1] - keys[key];
        double t = (frame - keys[key]) / span;
        if (interpolation == Interpolation.CUBICSPLINE) {
            return hermite(start(key), start(key + 1), t, span / fps);
        }
        return rotation ? slerp(start(key), start(key + 1), t) : blend(start(key), 1 - t, start(key + 1), t);
    }

    /** The first key if the frame comes before them all. Of several keys at one time, the last. */
    private int lastKeyUpTo(int frame) {
        int low = 0;
        int high = keys.length - 1;
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (keys[middle] <= frame) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }

    private int start(int key) {
        return (interpolation == Interpolation.CUBICSPLINE ? 3 * key + 1 : key) * width;
    }

    private float[] blend(int from, double fromWeight, int to, double toWeight) {
        float[] result = new float[width];
        for (int i = 0; i < width; i++) {
            result[i] = (float) (fromWeight * values[from + i] + toWeight * values[to + i]);
        }
        return result;
    }

    private float[] slerp(int from, int to, double t) {
        double cosine = dot(from, to) / Math.sqrt(dot(from, from) * dot(to, to));
        double shortWay = cosine < 0 ? -1 : 1;
        double angle = StrictMath.acos(Math.min(1, Math.abs(cosine)));
        if (!(angle > 1e-4)) {
            return blend(from, 1 - t, to, shortWay * t);
        }
        double sine = StrictMath.sin(angle);
        return blend(from, StrictMath.sin((1 - t) * angle) / sine, to, shortWay * StrictMath.sin(t * angle) / sine);
    }

    private double dot(int a, int b) {
        double sum = 0;
        for (int i = 0; i < width; i++) {
            sum += (double) values[a + i] * values[b + i];
        }
        return sum;
    }

    private float[] hermite(int from, int to, double t, double seconds) {
        double arrived = t * t * (3 - 2 * t);
        float[] result = blend(from, 1 - arrived, to, arrived);
        float[] bend = blend(from + width, seconds * t * (1 - t) * (1 - t), to - width, seconds * t * t * (t - 1));
        for (int i = 0; i < width; i++) {
            result[i] += bend[i];
        }
        return result;
    }

    /** Exporters bake keys for things that stand still too, and those need no work per frame. */
    private boolean anyChange() {
        for (int i = 0; i < values.length; i++) {
            boolean tangent = interpolation == Interpolation.CUBICSPLINE && (i / width) % 3 != 1;
            if (values[i] != (tangent ? 0 : values[start(0) + i % width])) {
                return true;
            }
        }
        return false;
    }
}
