package org.shadowfarm.inference.kernels;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.shadowfarm.inference.graph.Convolution;
import org.shadowfarm.inference.graph.Half;
import org.shadowfarm.inference.graph.Tensor;
import org.shadowfarm.vulkan.Bindings;
import org.shadowfarm.vulkan.Buffer;
import org.shadowfarm.vulkan.Commands;
import org.shadowfarm.vulkan.Device;
import org.shadowfarm.vulkan.Pipeline;
import org.shadowfarm.vulkan.Resources;
import org.shadowfarm.vulkan.Shader;
import org.shadowfarm.vulkan.Struct;

/** One pass, compiled for its shapes, with its weights on the device. */
final class ConvolutionKernel {
    /** What all kernels of a network are built from. Whatever they make belongs to {@code resources}. */
    record Context(
            Device device,
            Resources resources,
            Hardware hardware,
            boolean half,
            Map<String, Tensor> tensors,
            int sizeChannel) {
        Shader shader(String file) {
            return Shader.of(ConvolutionKernel.class, file)
                    .define("HALF", half)
                    .define("PLANE_ALIGNMENT", Image.PLANE_ALIGNMENT);
        }

        Bindings compile(Shader shader, int groupSize) {
            return resources.own(
                    resources.own(Pipeline.compute(device, shader, groupSize)).bind());
        }
    }

    private final Pass pass;
    private final Tiling tiling;
    private final Bindings pipeline;
    private final long[] parameters = new long[4];

    ConvolutionKernel(Context context, Pass pass) {
        this.pass = pass;
        Convolution second = pass.second();
        tiling = second == null
                ? Tiling.alone(pass.first(), context.hardware(), context.half())
                : Tiling.fused(pass.first(), second, context.hardware(), context.half())
                        .orElseThrow();
        int resultChannels = second == null ? tiling.channels() : tiling.channelsOf(second);
        pipeline = context.compile(shader(context, resultChannels), tiling.invocations());
        upload(context, pass.first(), tiling.channels(), 0);
        if (second != null) {
            upload(context, second, resultChannels, 2);
        }
    }

    void record(Commands commands, Workspace workspace, float emitterSize) {
        Extent extent = workspace.padded().at(pass.source().level());
        Struct push = new Struct()
                .addresses(parameters)
                .addresses(workspace.features())
                .addresses(
                        workspace.address(pass.source().image()),
                        workspace.address(pass.source().coarse()),
                        workspace.address(pass.result()),
                        workspace.address(pass.pooled()))
                .ints(extent.width(), extent.height())
                .ints(workspace.extent().width(), workspace.extent().height())
                .floats(emitterSize);
        commands.dispatch(
                pipeline,
                push,
                Extent.ceilDiv(extent.width(), tiling.tile().width()),
                Extent.ceilDiv(extent.height(), tiling.tile().height()),
                tiling.slices());
    }

    private Shader shader(Context context, int resultChannels) {
        Pass.Source source = pass.source();
        return context.shader("convolution.glsl")
                .define("FROM_FEATURES", source.isFeatures())
                .define("FEATURES", source.conditionings().size())
                .define(
                        "CONDITIONING",
                        source.conditionings().stream()
                                .map(c -> "vec3(" + c.centre() + ", " + c.scale() + ", " + c.gain() + ")")
                                .collect(Collectors.joining(", ")))
                .define("SIZE_FEATURE", context.sizeChannel())
                .define("REARRANGED", source.level() > 0)
                .define("FROM_SOURCE", source.image() != null)
                .define("FROM_COARSE", source.coarse() != null)
                .define("SIDE", pass.first().side())
                .define("INPUT_PAIRS", Extent.ceilDiv(pass.first().inputs(), 2))
                .define("CHANNELS", tiling.channels())
                .define("RECTIFIED", pass.first().rectified())
                .define("FUSED", pass.second() != null)
                .define("RESULT_CHANNELS", resultChannels)
                .define("RESULT_PAIRS", Extent.ceilDiv(pass.last().outputs(), 2))
                .define("RESULT_RECTIFIED", pass.last().rectified())
                .define("TO_RESULT", pass.result() != null)
                .define("TO_POOLED", pass.pooled() != null)
                .define("TILE_WIDTH", tiling.tile().width())
                .define("TILE_HEIGHT", tiling.tile().height())
                .define("STAGED_PAIRS", tiling.stagedPairs())
                .define("SHARED_PAIRS", tiling.sharedPairs())
                .define("LANES", tiling.lanes(context.hardware()));
    }

    /** Orders the weights as the kernel meets them: by team, input pair, row, channel of the team, and column. */
    private void upload(Context context, Convolution layer, int channels, int slot) {
        float[] weights = values(context, layer.weightName());
        int side = layer.side();
        int pairs = Extent.ceilDiv(layer.inputs(), 2);
        int outputs = tiling.slices() * tiling.teams() * channels;
        // Lanes fetch whole runs of words, the last of which may reach past the end.
        int[] words = new int[outputs * pairs * side * side + context.hardware().lanes()];
        for (int i = 0; i < weights.length; i++) {
            int column = i % side;
            int row = i / side % side;
            int input = i / (side * side) % layer.inputs();
            int output = i / (side * side * layer.inputs());
            int run = (output / channels * pairs + input / 2) * side + row;
            int half = Short.toUnsignedInt(Half.fromFloat(weights[i]));
            words[(run * channels + output % channels) * side + column] |= half << (16 * (input % 2));
        }
        float[] biases = Arrays.copyOf(values(context, layer.biasName()), outputs);
        Resources resources = context.resources();
        parameters[slot] = resources
                .own(Buffer.of(context.device(), layer.weightName(), words))
                .address();
        parameters[slot + 1] = resources
                .own(Buffer.of(context.device(), layer.biasName(), biases))
                .address();
    }

    private static float[] values(Context context, String tensor) {
        return Objects.requireNonNull(context.tensors().get(tensor), tensor).values();
    }
}
