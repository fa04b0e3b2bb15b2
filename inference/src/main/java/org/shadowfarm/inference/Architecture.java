package org.shadowfarm.inference;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.Objects;
import org.shadowfarm.common.ShadowfarmException;
import org.shadowfarm.inference.graph.Conditioning;
import org.shadowfarm.inference.graph.Convolution;
import org.shadowfarm.inference.graph.Network;
import org.shadowfarm.inference.graph.Operations;

/**
 * The paper's UNet: the one definition that training, inference and export all run. Level k has 16 x 2^k channels at
 * 1 / 2^k of the input's width and height.
 *
 * @param levels 3 to 7, level 0 included even where it is only a rearrangement
 * @param inputs the input's channels, in order
 */
public record Architecture(Variant variant, int levels, List<Input> inputs) implements Network {
    public static final int MIN_LEVELS = 3;
    public static final int MAX_LEVELS = 7;

    /** Optimised, with five levels and the four standard features. */
    public static final Architecture DEFAULT = of(Variant.OPTIMISED, 5, Feature.STANDARD);

    /** What level 0 does. */
    public enum Variant {
        /** It convolves at full resolution. */
        @JsonProperty("plain")
        PLAIN,
        /** It only moves 2x2 pixels into channels and back. */
        @JsonProperty("optimised")
        OPTIMISED
    }

    /** One channel of the input. */
    public record Input(Feature feature, Conditioning conditioning) {
        public Input {
            Objects.requireNonNull(feature);
            Objects.requireNonNull(conditioning);
        }
    }

    public Architecture {
        Objects.requireNonNull(variant);
        inputs = List.copyOf(inputs);
        if (levels < MIN_LEVELS || levels > MAX_LEVELS) {
            throw ShadowfarmException.badInput(
                    "A network has %d to %d levels, not %d.".formatted(MIN_LEVELS, MAX_LEVELS, levels));
        }
        if (inputs.isEmpty() || inputs.stream().map(Input::feature).distinct().count() < inputs.size()) {
            throw ShadowfarmException.badInput("A network needs at least one feature, and each only once.");
        }
    }

    public static Architecture of(Variant variant, int levels, List<Feature> features) {
        return new Architecture(
                variant,
                levels,
                features.stream().map(f -> new Input(f, f.conditioning())).toList());
    }

    public List<Feature> features() {
        return inputs.stream().map(Input::feature).toList();
    }

    @Override
    public int inputChannels() {
        return inputs.size();
    }

    @Override
    public <T> T apply(Operations<T> on, T input) {
        T features =
                on.condition(input, inputs.stream().map(Input::conditioning).toList());
        if (variant == Variant.OPTIMISED) {
            T decoded = level(on, on.pixelsToChannels(features), 1, 4 * inputChannels());
            return on.upsampleWithDetail(on.convolve(decoded, new Convolution("output", 1, width(1), 4, false)));
        }
        T decoded = on.convolve(level(on, features, 0, inputChannels()), layer("decoder0", 1, width(0), width(0)));
        return on.convolve(decoded, new Convolution("output", 1, width(0), 1, false));
    }

    /** A level and all below it, up to its last 1x1 convolution, whose width is the caller's choice. */
    private <T> T level(Operations<T> on, T input, int level, int inputWidth) {
        int width = width(level);
        T widened = on.convolve(input, layer("encoder" + level, 3, inputWidth, width));
        if (level == levels - 1) {
            return widened;
        }
        T encoded = on.convolve(widened, layer("encoder" + level, 1, width, width));
        T below = level(on, on.pool(encoded), level + 1, width);
        T upsampled = on.upsample(on.convolve(below, layer("decoder" + (level + 1), 1, width(level + 1), width)));
        // A skip at full resolution would hand the shadow map's aliasing straight to the output.
        T merged = level == 0 ? upsampled : on.add(upsampled, encoded);
        return on.convolve(merged, layer("decoder" + level, 3, width, width));
    }

    private static int width(int level) {
        return 16 << level;
    }

    private static Convolution layer(String block, int side, int inputs, int outputs) {
        return new Convolution(block + ".conv" + side, side, inputs, outputs, true);
    }
}
