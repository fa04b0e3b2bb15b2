package org.shadowfarm.analysis;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.joml.Matrix4f;
import org.shadowfarm.common.Json;
import org.shadowfarm.schema.ByteTensor;
import org.shadowfarm.schema.Field;
import org.shadowfarm.schema.FloatTensor;
import org.shadowfarm.schema.Frame;
import org.shadowfarm.schema.Layout;
import org.shadowfarm.schema.Mask;
import org.shadowfarm.schema.Metadata;
import org.shadowfarm.schema.Shape;
import org.shadowfarm.schema.ShardFormat;
import org.shadowfarm.schema.ShardVerifier;
import org.shadowfarm.schema.ShardWriter;
import org.shadowfarm.schema.Tensor;

/** Frames whose every value a test chooses, and their way into shards. */
public final class Frames {
    /** The d and z_f of {@link #wall}, in metres. */
    public static final float DISTANCE = 4;

    /** The values of a dataset, by the number of the image within it. */
    @FunctionalInterface
    public interface Pixels {
        double at(int image, int x, int y);
    }

    private Frames() {}

    /** A fully lit wall that faces camera and emitter, through a lens of 90 degrees from top to bottom. */
    public static Frame wall(int number, Layout layout) {
        ByteTensor mask = ByteTensor.zeros(Field.MASK.shape(layout));
        Arrays.fill(mask.values(), Mask.VALID);
        float aspect = (float) layout.width() / layout.height();
        double[] features = {0, 1, 1, 1 / DISTANCE};
        return new Frame(
                number,
                Map.of(
                        Field.MASK, mask,
                        Field.FEATURES, tensor(Field.FEATURES, layout, (image, x, y) -> features[image % 4]),
                        Field.TARGETS, tensor(Field.TARGETS, layout, (image, x, y) -> 1),
                        Field.DISTANCES, tensor(Field.DISTANCES, layout, (image, x, y) -> DISTANCE),
                        Field.CAMERA_TO_WORLD, matrices(layout.views(), new Matrix4f()),
                        Field.EMITTER_TO_WORLD, matrices(layout.views(), new Matrix4f()),
                        Field.PROJECTION,
                                matrices(
                                        layout.views(),
                                        new Matrix4f().perspective((float) Math.PI / 2, aspect, 1, 9))));
    }

    /** The frame with one dataset added or replaced. */
    public static Frame with(Frame frame, Field field, Pixels pixels) {
        Map<Field, Tensor> tensors = new EnumMap<>(frame.tensors());
        tensors.put(field, tensor(field, frame.layout(), pixels));
        return new Frame(frame.number(), tensors);
    }

    /** The frame with its emitter moved. Its features stay as they are. */
    public static Frame litFrom(Frame frame, float x, float y, float z) {
        Map<Field, Tensor> tensors = new EnumMap<>(frame.tensors());
        tensors.put(Field.EMITTER_TO_WORLD, matrices(frame.layout().views(), new Matrix4f().translation(x, y, z)));
        return new Frame(frame.number(), tensors);
    }

    public static Frame predictions(int number, Layout layout, Pixels pixels) {
        return new Frame(number, Map.of(Field.PREDICTIONS, tensor(Field.PREDICTIONS, layout, pixels)));
    }

    public static Metadata metadata(String scene) {
        return new Metadata(Json.MAPPER.createObjectNode(), scene, "", "walk", "", "", "", "", "", List.of());
    }

    public static Path write(Path file, String scene, List<Float> sizes, Frame... frames) {
        return write(file, metadata(scene), sizes, frames);
    }

    public static Path write(Path file, Metadata metadata, List<Float> sizes, Frame... frames) {
        ShardFormat format = frames[0].tensors().containsKey(Field.MASK) ? ShardFormat.SHARD : ShardFormat.PREDICTIONS;
        try (ShardWriter writer = new ShardWriter(file, format, sizes, metadata, Runnable::run)) {
            List.of(frames).forEach(writer::add);
            writer.commit();
        }
        return file;
    }

    /** Flips one bit among the shard's targets, so that its header still reads. */
    public static void damageTargets(Path shard) throws IOException {
        byte[] sound = Files.readAllBytes(shard);
        for (int at = 0; at < sound.length - 4; at++) {
            boolean startsChunk = sound[at] == 0x78 && (0x7800 + Byte.toUnsignedInt(sound[at + 1])) % 31 == 0;
            if (startsChunk) {
                byte[] damaged = sound.clone();
                damaged[at + 1] ^= 0x10;
                Files.write(shard, damaged);
                if (ShardVerifier.verify(shard).stream()
                        .anyMatch(problem -> problem.detail().contains("/targets"))) {
                    return;
                }
            }
        }
        throw new AssertionError("No byte of " + shard + " belongs to its targets");
    }

    static FloatTensor matrices(int views, Matrix4f matrix) {
        float[] values = new float[16 * views];
        for (int view = 0; view < views; view++) {
            matrix.transpose(new Matrix4f()).get(values, 16 * view);
        }
        return new FloatTensor(Shape.of(views, 4, 4), values);
    }

    private static FloatTensor tensor(Field field, Layout layout, Pixels pixels) {
        FloatTensor tensor = FloatTensor.zeros(field.shape(layout));
        for (int i = 0; i < tensor.values().length; i++) {
            int row = i / layout.width();
            tensor.values()[i] = (float) pixels.at(row / layout.height(), i % layout.width(), row % layout.height());
        }
        return tensor;
    }
}
