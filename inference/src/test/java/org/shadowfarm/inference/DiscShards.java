package org.shadowfarm.inference;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.shadowfarm.common.Json;
import org.shadowfarm.schema.ByteTensor;
import org.shadowfarm.schema.Field;
import org.shadowfarm.schema.FloatTensor;
import org.shadowfarm.schema.Frame;
import org.shadowfarm.schema.Layout;
import org.shadowfarm.schema.Mask;
import org.shadowfarm.schema.Metadata;
import org.shadowfarm.schema.ShardFormat;
import org.shadowfarm.schema.ShardWriter;

/**
 * Shards that need no renderer: a floor seen from above, with the shadow of one disc that each frame puts elsewhere. The
 * top row shows nothing.
 */
public record DiscShards(int width, int height, int views, List<Float> sizes, String split, int shadowMap) {
    public static final DiscShards SMALL = new DiscShards(48, 32, 2, List.of(0f, 4f), "", 256);
    public static final double FIELD_OF_VIEW = 90;

    private static final float FLOOR_DISTANCE = 4;
    private static final float DISC_DISTANCE = 3;

    public DiscShards withSplit(String other) {
        return new DiscShards(width, height, views, sizes, other, shadowMap);
    }

    /** Writes {@code count} frames from {@code first} on as one shard of the data set, and returns that shard. */
    public Path write(Path dataset, int first, int count) {
        Path file = dataset.resolve("disc/above/%06d.h5".formatted(first));
        try (ShardWriter writer = new ShardWriter(file, ShardFormat.SHARD, sizes, metadata(), Runnable::run)) {
            IntStream.range(first, first + count).mapToObj(this::frame).forEach(writer::add);
            writer.commit();
        }
        return file;
    }

    Metadata metadata() {
        var settings = Json.MAPPER.createObjectNode().put("shadow-map", shadowMap);
        return new Metadata(settings, "disc", "", "above", split, "", "", "", "", List.of());
    }

    Frame frame(int number) {
        Layout layout = new Layout(views, sizes.size(), height, width);
        FloatTensor features = zeros(Field.FEATURES, layout);
        FloatTensor distances = zeros(Field.DISTANCES, layout);
        FloatTensor targets = zeros(Field.TARGETS, layout);
        ByteTensor mask = ByteTensor.zeros(Field.MASK.shape(layout));
        Random random = new Random(7919L * number);
        double radius = height * random.nextDouble(0.2, 0.35);
        double centreX = width * random.nextDouble(0.3, 0.7);
        double centreY = height * random.nextDouble(0.3, 0.7);
        int pixels = width * height;
        Arrays.fill(targets.values(), 1);
        for (int view = 0; view < views; view++) {
            Arrays.fill(features.values(), (4 * view + 1) * pixels, (4 * view + 2) * pixels, 1);
            for (int i = width; i < pixels; i++) {
                double outside =
                        Math.hypot(i % width - centreX - 0.4 * view, Math.floorDiv(i, width) - centreY) - radius;
                float nearest = outside < 0 ? DISC_DISTANCE : FLOOR_DISTANCE;
                float[] channels = {nearest - FLOOR_DISTANCE, nearest / FLOOR_DISTANCE, 0.75f, 0.5f};
                for (int channel = 0; channel < channels.length; channel++) {
                    features.values()[(4 * view + channel) * pixels + i] = channels[channel];
                }
                distances.values()[2 * view * pixels + i] = 1.5f;
                distances.values()[(2 * view + 1) * pixels + i] = FLOOR_DISTANCE;
                mask.values()[view * pixels + i] = Mask.VALID;
                for (int size = 0; view == 0 && size < sizes.size(); size++) {
                    double ramp = 0.5 + outside / (1 + 2 * sizes.get(size));
                    targets.values()[size * pixels + i] = (float) Math.max(0, Math.min(1, ramp));
                }
            }
        }
        return new Frame(
                number,
                Map.of(
                        Field.FEATURES, features,
                        Field.DISTANCES, distances,
                        Field.TARGETS, targets,
                        Field.MASK, mask,
                        Field.CAMERA_TO_WORLD, identities(layout),
                        Field.PROJECTION, identities(layout),
                        Field.EMITTER_TO_WORLD, identities(layout)));
    }

    private static FloatTensor zeros(Field field, Layout layout) {
        return FloatTensor.zeros(field.shape(layout));
    }

    private static FloatTensor identities(Layout layout) {
        FloatTensor matrices = zeros(Field.PROJECTION, layout);
        for (int i = 0; i < matrices.values().length; i++) {
            matrices.values()[i] = i % 16 % 5 == 0 ? 1 : 0;
        }
        return matrices;
    }
}
