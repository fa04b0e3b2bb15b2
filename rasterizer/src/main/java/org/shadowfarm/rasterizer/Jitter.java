package org.shadowfarm.rasterizer;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.joml.Matrix4f;
import org.joml.Matrix4fc;
import org.joml.Vector3f;
import org.shadowfarm.common.ShadowfarmException;
import org.shadowfarm.gpuscene.Projector;
import org.shadowfarm.gpuscene.Seeds;
import org.shadowfarm.gpuscene.Selection;
import org.shadowfarm.scenes.Camera;
import org.shadowfarm.scenes.Emitter;
import org.shadowfarm.scenes.View;

/**
 * The perturbed views of the paper's temporal loss: camera and emitter, each moved to a random point in a small ball.
 * The camera's ball has the radius of half a pixel at the median d. The emitter's has that of one shadow-map texel at the
 * median z_f, times 1 + largest size / 4.
 *
 * @param scale multiplies both radii
 */
public record Jitter(RasterSettings raster, int perturbations, double scale, float largestSize, long seed) {
    public Jitter {
        if (perturbations < 0 || perturbations > 15) {
            throw ShadowfarmException.badInput("perturbations must be from 0 to 15, not " + perturbations + ".");
        }
        if (!(scale >= 0 && scale <= 1000)) {
            throw ShadowfarmException.badInput("jitter must be from 0 to 1000, not " + scale + ".");
        }
    }

    /** The views 1 to p of a frame, from the authored one and its planes of d and z_f. */
    public List<View> around(View authored, FloatBuffer distances, int frame) {
        int pixels = raster.resolution().pixels();
        float depth = medianOfSurface(distances.slice(0, pixels));
        float distance = medianOfSurface(distances.slice(pixels, pixels));
        double cameraRadius = scale * new Projector(authored.camera(), raster.resolution()).pixelWidthAt(depth) / 2;
        double emitterRadius = scale
                * ShadowFaces.texelWidthAt(authored.emitter(), raster.shadowMap(), distance)
                * (1 + largestSize / 4);

        // java.util.Random, as its sequence is the same in every Java version.
        Random random = new Random(Seeds.of(seed, frame, Seeds.Use.JITTER));
        List<View> views = new ArrayList<>();
        for (int view = 0; view < perturbations; view++) {
            Camera camera = new Camera(
                    moved(authored.camera().toWorld(), cameraRadius, random),
                    authored.camera().lens());
            Matrix4fc emitter = moved(authored.emitter().toWorld(), emitterRadius, random);
            views.add(new View(
                    camera,
                    authored.emitter() instanceof Emitter.Spot spot
                            ? new Emitter.Spot(emitter, spot.outerConeAngle())
                            : new Emitter.Point(emitter)));
        }
        return views;
    }

    private static Matrix4fc moved(Matrix4fc toWorld, double radius, Random random) {
        Vector3f offset = new Vector3f();
        do {
            offset.set(2 * random.nextFloat() - 1, 2 * random.nextFloat() - 1, 2 * random.nextFloat() - 1);
        } while (offset.lengthSquared() > 1);
        return toWorld.translateLocal(offset.mul((float) radius), new Matrix4f());
    }

    /** Over the pixels that hit something; 0 where none does. */
    private static float medianOfSurface(FloatBuffer plane) {
        // Positive floats are ordered as their bits are.
        int[] bits = new int[plane.limit()];
        int count = 0;
        for (int pixel = 0; pixel < bits.length; pixel++) {
            if (plane.get(pixel) > 0) {
                bits[count++] = Float.floatToRawIntBits(plane.get(pixel));
            }
        }
        int middle = Math.max(0, count - 1) / 2;
        Selection.partition(bits, 0, count, middle, value -> value);
        return Float.intBitsToFloat(bits[middle]);
    }
}
