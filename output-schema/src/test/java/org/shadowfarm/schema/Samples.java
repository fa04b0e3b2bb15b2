package org.shadowfarm.schema;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.shadowfarm.common.Json;

/** Seeded frames that obey the format's definitions. */
final class Samples {
    /** Neither side is a multiple of the chunk's. */
    static final Layout LAYOUT = new Layout(2, 3, 131, 150);

    static final Layout TINY = new Layout(2, 3, 5, 7);

    private Samples() {}

    static Metadata metadata() {
        ObjectNode settings = Json.MAPPER
                .createObjectNode()
                .put("resolution", "150x131")
                .put("spp", 16L)
                .put("jitter", 0.3f);
        return new Metadata(
                settings,
                "Küche <1> ❤",
                "ab".repeat(32),
                "Camera+Spot",
                "train",
                "1.0",
                "cpu",
                "mesa",
                "compute",
                List.of("a \"warning\""));
    }

    static List<Float> sizes(Layout layout) {
        return IntStream.range(0, layout.sizes()).mapToObj(i -> 2f * i).toList();
    }

    static Frame frame(int number, Layout layout) {
        return frame(number, layout, ShardFormat.SHARD.required());
    }

    static Frame frame(int number, Layout layout, Set<Field> fields) {
        Random random = new Random(number);
        Map<Field, Tensor> tensors = new EnumMap<>(Field.class);
        for (Field field : fields) {
            Shape shape = field.shape(layout);
            if (field == Field.MASK) {
                tensors.put(field, ByteTensor.zeros(shape));
            } else {
                float[] values = new float[shape.size()];
                for (int i = 0; i < values.length; i++) {
                    values[i] = random.nextFloat();
                }
                tensors.put(field, new FloatTensor(shape, values));
            }
        }
        Frame frame = new Frame(number, tensors);
        if (fields.contains(Field.MASK)) {
            makeConsistent(frame, random);
        }
        return frame;
    }

    private static void makeConsistent(Frame frame, Random random) {
        float[] features = frame.floats(Field.FEATURES).values();
        float[] distances = frame.floats(Field.DISTANCES).values();
        byte[] mask = frame.mask().values();
        int pixels = frame.layout().height() * frame.layout().width();
        for (int i = 0; i < mask.length; i++) {
            int feature = i / pixels * 4 * pixels + i % pixels;
            int distance = i / pixels * 2 * pixels + i % pixels;
            mask[i] = (byte) random.nextInt(3);
            boolean hit = mask[i] != Mask.EMPTY;
            float surface = (float) Math.exp(3 * random.nextGaussian());
            float nearest = surface * (float) Math.exp(random.nextGaussian());
            distances[distance] = hit ? 0.1f + distances[distance] : 0;
            distances[distance + pixels] = hit ? surface : 0;
            features[feature] = hit ? nearest - surface : 0;
            features[feature + pixels] = hit ? nearest / surface : 1;
            features[feature + 2 * pixels] *= hit ? 1 : 0;
            features[feature + 3 * pixels] *= hit ? 1 : 0;
        }
    }

    static Path write(Path path, Frame... frames) {
        try (ShardWriter writer =
                new ShardWriter(path, frames[0].format(), sizes(frames[0].layout()), metadata(), Runnable::run)) {
            List.of(frames).forEach(writer::add);
            writer.commit();
        }
        return path;
    }

    /** The frame as a reader should find it. */
    static float[] stored(Frame frame, Field field) {
        float[] values = frame.floats(field).values().clone();
        for (int i = 0; i < values.length; i++) {
            values[i] = field.round(values[i]);
        }
        return values;
    }
}
