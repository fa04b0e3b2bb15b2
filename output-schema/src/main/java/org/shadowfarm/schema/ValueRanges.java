package org.shadowfarm.schema;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** What the definitions of the datasets say about their values. */
final class ValueRanges {
    /** Room for the rounding of a cosine or a unit vector's component. */
    private static final float UNIT = 1.002f;

    /** The most that z / z_f - 1 and (z - z_f) / z_f may differ, over 1 + z / z_f: twice what rounding can cause. */
    private static final float RATIO_GAP = 0.002f;

    private record Range(String name, float low, float high) {
        static Range any(String name) {
            return new Range(name, -Float.MAX_VALUE, Float.MAX_VALUE);
        }

        static Range positive(String name) {
            return new Range(name, 0, Float.MAX_VALUE);
        }
    }

    private ValueRanges() {}

    /** At most one phrase for each dataset and one for their agreement, each naming the first pixel at fault. */
    static List<String> violations(int frame, Map<Field, Tensor> tensors) {
        List<String> found = new ArrayList<>();
        tensors.forEach((field, tensor) -> {
            if (tensor instanceof FloatTensor floats) {
                checkFloats(Names.dataset(frame, field), channels(field), floats, found);
            } else {
                checkMask(Names.dataset(frame, field), (ByteTensor) tensor, found);
            }
        });
        if (found.isEmpty()
                && tensors.get(Field.FEATURES) instanceof FloatTensor features
                && tensors.get(Field.DISTANCES) instanceof FloatTensor distances
                && tensors.get(Field.MASK) instanceof ByteTensor mask) {
            checkAgreement(Names.dataset(frame, Field.FEATURES), features.values(), distances.values(), mask, found);
        }
        return found;
    }

    /** The ranges of a dataset's images, which repeat along its first axis. */
    private static List<Range> channels(Field field) {
        return switch (field) {
            case FEATURES ->
                List.of(
                        Range.any("z - z_f"),
                        Range.positive("z / z_f"),
                        new Range("c_e", 0, UNIT),
                        Range.any("c_c / d"));
            case DISTANCES -> List.of(Range.positive("d"), Range.positive("z_f"));
            case OCCLUDERS -> List.of(Range.positive("z_min"), Range.positive("z_max"));
            case NORMALS -> List.of(new Range("a normal's component", -UNIT, UNIT));
            case TARGETS, BASELINE_PCF, BASELINE_MSM3, BASELINE_MSM9, BASELINE_PCSS, BASELINE_SVGF, PREDICTIONS ->
                List.of(new Range("visibility", 0, 1));
            case MOTION, MASK, CAMERA_TO_WORLD, PROJECTION, EMITTER_TO_WORLD -> List.of(Range.any("a value"));
        };
    }

    private static void checkFloats(String path, List<Range> channels, FloatTensor tensor, List<String> found) {
        float[] values = tensor.values();
        int pixels = tensor.shape().height() * tensor.shape().width();
        for (int plane = 0; plane < tensor.shape().planes(); plane++) {
            Range range = channels.get(plane % channels.size());
            for (int i = plane * pixels; i < (plane + 1) * pixels; i++) {
                if (!(values[i] >= range.low() && values[i] <= range.high())) {
                    found.add("%s: %s is %s %s".formatted(path, range.name(), values[i], place(tensor.shape(), i)));
                    return;
                }
            }
        }
    }

    private static void checkMask(String path, ByteTensor mask, List<String> found) {
        for (int i = 0; i < mask.values().length; i++) {
            int value = Byte.toUnsignedInt(mask.values()[i]);
            if (value > Mask.OUTSIDE) {
                found.add("%s: the mask is %d %s".formatted(path, value, place(mask.shape(), i)));
                return;
            }
        }
    }

    private static void checkAgreement(
            String path, float[] features, float[] distances, ByteTensor mask, List<String> found) {
        int pixels = mask.shape().height() * mask.shape().width();
        for (int view = 0; view < mask.shape().planes(); view++) {
            for (int pixel = 0; pixel < pixels; pixel++) {
                int at = view * 4 * pixels + pixel;
                float difference = features[at];
                float ratio = features[at + pixels];
                float depth = distances[view * 2 * pixels + pixel];
                float distance = distances[(view * 2 + 1) * pixels + pixel];
                String fault;
                if (mask.values()[view * pixels + pixel] == Mask.EMPTY) {
                    boolean blank = difference == 0
                            && ratio == 1
                            && depth == 0
                            && distance == 0
                            && features[at + 2 * pixels] == 0
                            && features[at + 3 * pixels] == 0;
                    fault = blank ? "" : "there are values where the mask says that nothing is hit";
                } else if (depth == 0) {
                    fault = "d is 0 where the mask says that a surface is hit";
                } else {
                    boolean agree = Math.abs((ratio - 1) * distance - difference) <= RATIO_GAP * (1 + ratio) * distance;
                    fault = agree ? "" : "z / z_f and z - z_f disagree";
                }
                if (!fault.isEmpty()) {
                    found.add(path + ": " + fault + ", " + place(mask.shape(), view * pixels + pixel));
                    return;
                }
            }
        }
    }

    private static String place(Shape shape, int offset) {
        int row = offset / shape.width();
        return "at x %d, y %d of image %d"
                .formatted(offset % shape.width(), row % shape.height(), row / shape.height());
    }
}
