package org.shadowfarm.inference;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import org.shadowfarm.common.ShadowfarmException;
import org.shadowfarm.schema.Crop;
import org.shadowfarm.schema.DataSet;
import org.shadowfarm.schema.Field;
import org.shadowfarm.schema.Mask;
import org.shadowfarm.schema.Shard;
import org.shadowfarm.schema.ShardFormat;

/**
 * One view as a network reads it. Row 0 is the top.
 *
 * @param features what the channels hold
 * @param values [channels, height, width], with c_e as it is rasterized: the emitter's size is added later
 * @param mask [height, width], with the values of {@link Mask}
 */
public record NetworkInput(int width, int height, List<Feature> features, float[] values, byte[] mask) {
    private static final Set<Feature> FROM_NORMALS = EnumSet.of(
            Feature.NORMAL_X,
            Feature.NORMAL_Y,
            Feature.NORMAL_Z,
            Feature.OCCLUDER_NORMAL_X,
            Feature.OCCLUDER_NORMAL_Y,
            Feature.OCCLUDER_NORMAL_Z,
            Feature.NORMAL_AGREEMENT);

    public NetworkInput {
        features = List.copyOf(features);
        long pixels = (long) width * height;
        if (width < 1 || height < 1 || mask.length != pixels || values.length != pixels * features.size()) {
            throw new IllegalArgumentException("%d values and a mask of %d do not make %d channels of %dx%d"
                    .formatted(values.length, mask.length, features.size(), width, height));
        }
    }

    /** Reads a view of a frame, and derives the features that the shard does not store as such. */
    public static NetworkInput read(Shard shard, int frame, int view, List<Feature> features) {
        Crop image = shard.header().layout().wholeImage();
        int pixels = image.width() * image.height();
        Planes planes = new Planes(shard, frame, view);
        float[] values = new float[Math.multiplyExact(features.size(), pixels)];
        for (int channel = 0; channel < features.size(); channel++) {
            IntToDoubleFunction feature = planes.of(features.get(channel));
            for (int i = 0; i < pixels; i++) {
                values[channel * pixels + i] = (float) feature.applyAsDouble(i);
            }
        }
        byte[] mask = shard.readMask(frame, image, view).values();
        return new NetworkInput(image.width(), image.height(), features, values, mask);
    }

    /** Fails with a message for the user unless {@link #read} can take those features from that shard. */
    public static void requireReadable(DataSet.Entry shard, List<Feature> features) {
        if (shard.header().format() != ShardFormat.SHARD) {
            throw ShadowfarmException.badInput(shard.path()
                    + " holds predictions, not features. Name a data set that 'shadowfarm generate' made.");
        }
        for (Feature feature : features) {
            if (FROM_NORMALS.contains(feature) && !shard.header().fields().contains(Field.NORMALS)) {
                throw ShadowfarmException.badInput(shard.path() + " has no normals, which the feature "
                        + feature.symbol() + " needs. Generate it with --extras normals.");
            }
        }
    }

    /** A frame's vertical field of view, in degrees. */
    public static double fieldOfView(Shard shard, int frame) {
        float focalLength = shard.readFloats(frame, Field.PROJECTION).get(0, 1, 1);
        return Math.toDegrees(2 * Math.atan(1 / Math.abs(focalLength)));
    }

    /** A copy of the values with the emitter's size added to c_e: the paper's input, and that of an ONNX export. */
    public float[] withSize(float size) {
        float[] sized = values.clone();
        int channel = features.indexOf(Feature.EMITTER_COSINE);
        for (int i = 0; channel >= 0 && i < mask.length; i++) {
            sized[channel * mask.length + i] += size;
        }
        return sized;
    }

    /** The stored channels of one view, each dataset read when it is first needed. */
    private static final class Planes {
        private final Shard shard;
        private final int frame;
        private final int view;
        private final Map<Field, float[]> datasets = new EnumMap<>(Field.class);

        Planes(Shard shard, int frame, int view) {
            this.shard = shard;
            this.frame = frame;
            this.view = view;
        }

        /** The feature's value by pixel. */
        IntToDoubleFunction of(Feature feature) {
            return switch (feature) {
                case DEPTH_DIFFERENCE -> stored(Field.FEATURES, 0);
                case DEPTH_RATIO -> stored(Field.FEATURES, 1);
                case EMITTER_COSINE -> stored(Field.FEATURES, 2);
                case CAMERA_COSINE_OVER_DEPTH -> stored(Field.FEATURES, 3);
                case VIEW_DEPTH -> stored(Field.DISTANCES, 0);
                case SURFACE_DISTANCE -> stored(Field.DISTANCES, 1);
                case NORMAL_X -> stored(Field.NORMALS, 0);
                case NORMAL_Y -> stored(Field.NORMALS, 1);
                case NORMAL_Z -> stored(Field.NORMALS, 2);
                case OCCLUDER_NORMAL_X -> stored(Field.NORMALS, 3);
                case OCCLUDER_NORMAL_Y -> stored(Field.NORMALS, 4);
                case OCCLUDER_NORMAL_Z -> stored(Field.NORMALS, 5);
                case OCCLUDER_DISTANCE -> sum(of(Feature.DEPTH_DIFFERENCE), of(Feature.SURFACE_DISTANCE));
                case CAMERA_COSINE -> product(Feature.CAMERA_COSINE_OVER_DEPTH, Feature.VIEW_DEPTH);
                case NORMAL_AGREEMENT ->
                    sum(
                            product(Feature.NORMAL_X, Feature.OCCLUDER_NORMAL_X),
                            sum(
                                    product(Feature.NORMAL_Y, Feature.OCCLUDER_NORMAL_Y),
                                    product(Feature.NORMAL_Z, Feature.OCCLUDER_NORMAL_Z)));
            };
        }

        private IntToDoubleFunction stored(Field field, int channel) {
            Crop image = shard.header().layout().wholeImage();
            float[] values = datasets.computeIfAbsent(
                    field, unused -> shard.readFloats(frame, field, image, view).values());
            int offset = channel * image.width() * image.height();
            return pixel -> values[offset + pixel];
        }

        private IntToDoubleFunction product(Feature first, Feature second) {
            IntToDoubleFunction left = of(first);
            IntToDoubleFunction right = of(second);
            return pixel -> left.applyAsDouble(pixel) * right.applyAsDouble(pixel);
        }

        private static IntToDoubleFunction sum(IntToDoubleFunction left, IntToDoubleFunction right) {
            return pixel -> left.applyAsDouble(pixel) + right.applyAsDouble(pixel);
        }
    }
}
