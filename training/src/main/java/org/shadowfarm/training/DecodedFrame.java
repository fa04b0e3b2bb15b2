package org.shadowfarm.training;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.shadowfarm.inference.Feature;
import org.shadowfarm.inference.NetworkInput;
import org.shadowfarm.schema.Layout;
import org.shadowfarm.schema.Mask;

/** A frame in memory, to cut crops from. */
final class DecodedFrame {
    /** Most of a frame is plainly lit or plainly dark, and teaches little. This share of crops seeks out an edge. */
    private static final double EDGE_SHARE = 0.75;

    /** Edges are looked for at every so many pixels. It is odd, so that it does not keep to some columns. */
    private static final int EDGE_STRIDE = 7;

    private static final float PENUMBRA_MARGIN = 0.05f;

    private static final Set<Feature> ALONG_AXES =
            Set.of(Feature.NORMAL_X, Feature.NORMAL_Y, Feature.OCCLUDER_NORMAL_X, Feature.OCCLUDER_NORMAL_Y);

    private final List<NetworkInput> views;
    private final float[] targets;
    private final List<Float> sizes;
    private final int width;
    private final int height;

    /** Swapping x and y would swap the channels that lie along them, and a model may have just one of the two. */
    private final boolean turnable;

    /** For each size, valid pixels that are neither lit nor dark. */
    private final int[][] edges;

    DecodedFrame(StoredFrame frame, int viewCount, List<Feature> features) {
        views = IntStream.range(0, viewCount)
                .mapToObj(view -> frame.input(view, features))
                .toList();
        targets = frame.targets();
        sizes = frame.sizes();
        width = views.get(0).width();
        height = views.get(0).height();
        turnable = Collections.disjoint(features, ALONG_AXES);
        edges = IntStream.range(0, sizes.size()).mapToObj(this::findEdges).toArray(int[][]::new);
    }

    /** About what one frame takes in memory. */
    static long bytes(Layout layout, int views, int channels) {
        long perPixel = views * (1L + (long) Float.BYTES * channels) + (long) Float.BYTES * layout.sizes();
        return perPixel * layout.width() * layout.height();
    }

    private int[] findEdges(int size) {
        byte[] mask = views.get(0).mask();
        return IntStream.iterate(0, pixel -> pixel < mask.length, pixel -> pixel + EDGE_STRIDE)
                .filter(pixel -> mask[pixel] == Mask.VALID
                        && Math.abs(targets[size * mask.length + pixel] - 0.5f) < 0.5f - PENUMBRA_MARGIN)
                .toArray();
    }

    /**
     * Fills one place of the batch with a random crop, randomly mirrored and turned, for a random emitter size.
     *
     * @param betweenSizes the chance that a stored size moves part of the way to the next larger one
     */
    void cropInto(Batch batch, int place, double betweenSizes, RandomGenerator random) {
        int stored = random.nextInt(sizes.size());
        Window window = chooseWindow(batch.side(), edges[stored], random);
        int next = nextLarger(stored);
        float blend = random.nextDouble() < betweenSizes ? random.nextFloat() : 0;
        float size = sizes.get(stored) + blend * (sizes.get(next) - sizes.get(stored));
        int area = batch.side() * batch.side();
        int pixels = width * height;
        window.blend(targets, stored * pixels, next * pixels, blend, batch.target(), place * area);
        for (int view = 0; view < views.size(); view++) {
            NetworkInput input = views.get(view);
            for (int channel = 0; channel < batch.channels(); channel++) {
                Feature feature = input.features().get(channel);
                window.copy(
                        input.values(),
                        channel * pixels,
                        batch.features()[view],
                        (place * batch.channels() + channel) * area,
                        window.sign(feature),
                        feature == Feature.EMITTER_COSINE ? size : 0);
            }
            window.copyValidity(input.mask(), batch.valid()[view], place * area);
        }
    }

    /** The largest size is its own. */
    private int nextLarger(int size) {
        return IntStream.range(0, sizes.size())
                .filter(other -> sizes.get(other) > sizes.get(size))
                .boxed()
                .min(Comparator.comparing(sizes::get))
                .orElse(size);
    }

    private Window chooseWindow(int side, int[] edgePixels, RandomGenerator random) {
        boolean atEdge = edgePixels.length > 0 && random.nextDouble() < EDGE_SHARE;
        int anchor = atEdge ? edgePixels[random.nextInt(edgePixels.length)] : random.nextInt(width * height);
        int left = Math.max(0, Math.min(width - side, anchor % width - random.nextInt(side)));
        int top = Math.max(0, Math.min(height - side, anchor / width - random.nextInt(side)));
        return new Window(
                left, top, side, width, random.nextBoolean(), random.nextBoolean(), turnable && random.nextBoolean());
    }

    /** A square of an image whose rows are {@code stride} long. */
    private record Window(
            int left, int top, int side, int stride, boolean mirrorX, boolean mirrorY, boolean transposed) {
        /** A mirrored picture shows mirrored normals. */
        float sign(Feature feature) {
            return switch (feature) {
                case NORMAL_X, OCCLUDER_NORMAL_X -> mirrorX ? -1 : 1;
                case NORMAL_Y, OCCLUDER_NORMAL_Y -> mirrorY ? -1 : 1;
                default -> 1;
            };
        }

        void copy(float[] source, int from, float[] crop, int to, float factor, float offset) {
            for (int y = 0; y < side; y++) {
                for (int x = 0; x < side; x++) {
                    crop[to + y * side + x] = source[from + pixel(x, y)] * factor + offset;
                }
            }
        }

        /** Copies the mix of two images. Where they agree it is exact, which the loss needs of 0 and 1. */
        void blend(float[] source, int first, int second, float share, float[] crop, int to) {
            for (int y = 0; y < side; y++) {
                for (int x = 0; x < side; x++) {
                    float start = source[first + pixel(x, y)];
                    crop[to + y * side + x] = start + share * (source[second + pixel(x, y)] - start);
                }
            }
        }

        void copyValidity(byte[] mask, float[] crop, int to) {
            for (int y = 0; y < side; y++) {
                for (int x = 0; x < side; x++) {
                    crop[to + y * side + x] = mask[pixel(x, y)] == Mask.VALID ? 1 : 0;
                }
            }
        }

        private int pixel(int x, int y) {
            int column = transposed ? y : x;
            int row = transposed ? x : y;
            return (top + (mirrorY ? side - 1 - row : row)) * stride + left + (mirrorX ? side - 1 - column : column);
        }
    }
}
