package org.shadowfarm.analysis.frames;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.shadowfarm.schema.Crop;
import org.shadowfarm.schema.FloatTensor;

/**
 * One image of floats. A pixel is named by x and y, or by its index y * width + x.
 *
 * @param values row by row from the top; shared with the caller
 */
public record Plane(int width, int height, float[] values) {
    /** Checks that the values fill the image. */
    public Plane {
        if (values.length != width * height) {
            throw new IllegalArgumentException(values.length + " values do not fill " + width + "x" + height);
        }
    }

    /** A tensor of one image, without a copy. */
    public static Plane of(FloatTensor image) {
        return new Plane(image.shape().width(), image.shape().height(), image.values());
    }

    /** The image of a function of the pixel's index. */
    public static Plane of(int width, int height, IntToDoubleFunction pixel) {
        float[] values = new float[width * height];
        for (int i = 0; i < values.length; i++) {
            values[i] = (float) pixel.applyAsDouble(i);
        }
        return new Plane(width, height, values);
    }

    public int pixels() {
        return values.length;
    }

    public float at(int pixel) {
        return values[pixel];
    }

    /** The value at a pixel, or at the nearest one inside the image. */
    public float at(int x, int y) {
        return values[Math.max(0, Math.min(height - 1, y)) * width + Math.max(0, Math.min(width - 1, x))];
    }

    /** The bilinear value between pixels. Whole coordinates give a pixel's own value. */
    public float sample(float x, float y) {
        int left = (int) Math.floor(x);
        int top = (int) Math.floor(y);
        float upper = mix(at(left, top), at(left + 1, top), x - left);
        float lower = mix(at(left, top + 1), at(left + 1, top + 1), x - left);
        return mix(upper, lower, y - top);
    }

    public Plane crop(Crop crop) {
        return of(crop.width(), crop.height(), i -> at(crop.x() + i % crop.width(), crop.y() + i / crop.width()));
    }

    /** The convolution with a Gaussian that is cut off at 3 sigma. The image counts as 0 beyond its border. */
    public Plane blurred(double sigma) {
        int radius = (int) Math.ceil(3 * sigma);
        float[] weights = gaussian(sigma, radius);
        float[] row = new float[width + 2 * radius];
        float[] result = new float[values.length];
        for (int y = 0; y < height; y++) {
            Arrays.fill(row, 0);
            for (int source = Math.max(0, y - radius); source <= Math.min(height - 1, y + radius); source++) {
                addScaled(values, source * width, weights[source - y + radius], row, radius);
            }
            for (int tap = 0; tap < weights.length; tap++) {
                addScaled(row, tap, weights[tap], result, y * width);
            }
        }
        return new Plane(width, height, result);
    }

    private void addScaled(float[] source, int from, float weight, float[] sum, int to) {
        for (int x = 0; x < width; x++) {
            sum[to + x] += weight * source[from + x];
        }
    }

    private static float[] gaussian(double sigma, int radius) {
        double[] bell = IntStream.rangeClosed(-radius, radius)
                .mapToDouble(x -> Math.exp(-x * x / (2 * sigma * sigma)))
                .toArray();
        double total = Arrays.stream(bell).sum();
        float[] weights = new float[bell.length];
        for (int tap = 0; tap < weights.length; tap++) {
            weights[tap] = (float) (bell[tap] / total);
        }
        return weights;
    }

    private static float mix(float from, float to, float share) {
        return from + (to - from) * share;
    }
}
