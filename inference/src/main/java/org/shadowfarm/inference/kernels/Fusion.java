package org.shadowfarm.inference.kernels;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;
import org.shadowfarm.inference.graph.Conditioning;
import org.shadowfarm.inference.graph.Convolution;
import org.shadowfarm.inference.graph.Network;
import org.shadowfarm.inference.graph.Operations;

/**
 * Gathers a network's operations into passes. Only a convolution starts one: every other operation is put off until a
 * convolution reads its result, or is added to the pass that made its input.
 */
final class Fusion implements Operations<Fusion.Value> {
    /**
     * A whole network.
     *
     * @param last the image that output.glsl turns into visibility
     * @param detail whether it still has to be upsampled with its detail
     */
    record Plan(List<Pass> passes, Image last, boolean detail) {}

    /** An image that has not been computed yet. */
    sealed interface Value {}

    private record Unconditioned() implements Value {}

    private record Pending(Pass.Source source) implements Value {}

    private record Result(Draft pass, Convolution of, boolean pooled) implements Value {}

    private record Detailed(Image image) implements Value {}

    /** A pass that later operations may still join. */
    private static final class Draft {
        private final Pass.Source source;
        private final Convolution first;
        private @Nullable Convolution second;
        private @Nullable Image result;
        private @Nullable Image pooled;

        Draft(Pass.Source source, Convolution first) {
            this.source = source;
            this.first = first;
        }

        boolean isOpen() {
            return second == null && result == null && pooled == null;
        }

        Pass finish() {
            return new Pass(source, first, second, result, pooled);
        }
    }

    private final BiPredicate<Convolution, Convolution> fitTogether;
    private final List<Draft> drafts = new ArrayList<>();

    private Fusion(BiPredicate<Convolution, Convolution> fitTogether) {
        this.fitTogether = fitTogether;
    }

    /** {@code fitTogether} tells whether the device can run a convolution and a 1x1 after it in one pass. */
    static Plan plan(Network network, BiPredicate<Convolution, Convolution> fitTogether) {
        Fusion fusion = new Fusion(fitTogether);
        Value output = network.apply(fusion, new Unconditioned());
        Image last = output instanceof Detailed detailed ? detailed.image() : stored(output);
        return new Plan(fusion.drafts.stream().map(Draft::finish).toList(), last, output instanceof Detailed);
    }

    @Override
    public Value condition(Value image, List<Conditioning> channels) {
        if (image instanceof Unconditioned) {
            return new Pending(new Pass.Source(0, channels, null, null));
        }
        throw unsupported("conditioning anything but the input");
    }

    @Override
    public Value pixelsToChannels(Value image) {
        Pass.Source source = source(image);
        if (source.isFeatures() && source.level() == 0) {
            return new Pending(new Pass.Source(1, source.conditionings(), null, null));
        }
        throw unsupported("rearranging anything but the conditioned input");
    }

    @Override
    public Value convolve(Value image, Convolution convolution) {
        if (image instanceof Result result
                && !result.pooled()
                && result.pass().isOpen()
                && convolution.side() == 1
                && fitTogether.test(result.of(), convolution)) {
            result.pass().second = convolution;
            return new Result(result.pass(), convolution, false);
        }
        Draft draft = new Draft(source(image), convolution);
        drafts.add(draft);
        return new Result(draft, convolution, false);
    }

    @Override
    public Value pool(Value image) {
        if (image instanceof Result result && !result.pooled()) {
            return new Result(result.pass(), result.of(), true);
        }
        throw unsupported("pooling anything but a convolution's result");
    }

    @Override
    public Value upsample(Value image) {
        Image coarse = stored(image);
        return new Pending(new Pass.Source(coarse.level() - 1, List.of(), null, coarse));
    }

    @Override
    public Value add(Value first, Value second) {
        Pass.Source source = source(first);
        if (source.coarse() != null && source.image() == null) {
            return new Pending(new Pass.Source(source.level(), List.of(), stored(second), source.coarse()));
        }
        throw unsupported("a sum whose first term is not an upsampling");
    }

    @Override
    public Value upsampleWithDetail(Value image) {
        return new Detailed(stored(image));
    }

    private static Pass.Source source(Value value) {
        if (value instanceof Pending pending) {
            return pending.source();
        }
        Image image = stored(value);
        return new Pass.Source(image.level(), List.of(), image, null);
    }

    /** Has the pass that computes the value write it to memory. */
    private static Image stored(Value value) {
        if (!(value instanceof Result result)
                || !result.of().equals(result.pass().finish().last())) {
            throw unsupported("reading an image that is fused away");
        }
        Draft pass = result.pass();
        Convolution layer = result.of();
        if (result.pooled()) {
            pass.pooled = new Image(layer.name() + " pooled", layer.outputs(), pass.source.level() + 1);
            return pass.pooled;
        }
        pass.result = new Image(layer.name(), layer.outputs(), pass.source.level());
        return pass.result;
    }

    private static IllegalArgumentException unsupported(String what) {
        return new IllegalArgumentException("There is no kernel for " + what);
    }
}
