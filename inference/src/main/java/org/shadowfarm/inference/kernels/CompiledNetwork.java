package org.shadowfarm.inference.kernels;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.shadowfarm.inference.graph.Network;
import org.shadowfarm.inference.graph.Tensor;
import org.shadowfarm.vulkan.Bindings;
import org.shadowfarm.vulkan.Commands;
import org.shadowfarm.vulkan.Device;
import org.shadowfarm.vulkan.Resource;
import org.shadowfarm.vulkan.Resources;
import org.shadowfarm.vulkan.Stage;
import org.shadowfarm.vulkan.Struct;
import org.shadowfarm.vulkan.Timestamps;

/** A network as a sequence of compute kernels on one device. */
public final class CompiledNetwork implements Resource {
    private static final int OUTPUT_GROUP_SIZE = 128;

    /**
     * What one kernel cost.
     *
     * @param valuesMoved the values that it read and wrote, each of each image counted once
     * @param seconds by the device's clock
     */
    public record Cost(int level, long valuesMoved, double seconds) {}

    private final Device device;
    private final Resources resources;
    private final boolean half;
    private final int channels;
    private final int alignment;
    private final Fusion.Plan plan;
    private final List<ConvolutionKernel> kernels;
    private final Bindings output;
    private @Nullable Workspace workspace;

    private CompiledNetwork(ConvolutionKernel.Context context, Network network) {
        device = context.device();
        resources = context.resources();
        half = context.half();
        channels = network.inputChannels();
        alignment = network.alignment();
        plan = Fusion.plan(
                network,
                (first, second) ->
                        Tiling.fused(first, second, context.hardware(), half).isPresent());
        kernels = plan.passes().stream()
                .map(pass -> new ConvolutionKernel(context, pass))
                .toList();
        output = context.compile(context.shader("output.glsl").define("DETAIL", plan.detail()), OUTPUT_GROUP_SIZE);
    }

    /**
     * Compiles the kernels and uploads the weights.
     *
     * @param half whether images between the layers are in half precision; sums are always in single
     * @param sizeChannel the input channel that takes the emitter's size, or -1
     */
    public static CompiledNetwork compile(
            Device device,
            Hardware hardware,
            boolean half,
            Network network,
            Map<String, Tensor> tensors,
            int sizeChannel) {
        return Resources.build(resources -> new CompiledNetwork(
                new ConvolutionKernel.Context(device, resources, hardware, half, tensors, sizeChannel), network));
    }

    /** Uploads the input of the following runs: [channels, height, width]. */
    public void load(float[] features, int width, int height) {
        Workspace memory = workspaceFor(new Extent(width, height));
        memory.upload().bytes().asFloatBuffer().put(features);
        device.run(commands -> commands.copy(
                memory.upload(), memory.features().range(0, memory.features().size())));
    }

    /** Visibility, [height, width]. */
    public float[] run(float emitterSize) {
        Workspace memory = Objects.requireNonNull(workspace);
        device.run(commands -> {
            record(commands, memory, emitterSize, unused -> {});
            commands.barrier(Stage.COMPUTE, Stage.TRANSFER); // The visibility is complete.
            commands.copy(memory.visibility(), memory.readBack());
        });
        float[] visibility = new float[(int) memory.extent().pixels()];
        memory.readBack().bytes().asFloatBuffer().get(visibility);
        return visibility;
    }

    /** Runs the kernels, and tells what each cost. */
    public List<Cost> profile(float emitterSize) {
        Workspace memory = Objects.requireNonNull(workspace);
        try (Timestamps clock = new Timestamps(device, kernels.size() + 1)) {
            device.run(commands -> {
                clock.start(commands);
                record(commands, memory, emitterSize, clock::mark);
            });
            double[] seconds = clock.seconds();
            List<Cost> costs = new ArrayList<>();
            for (Pass pass : plan.passes()) {
                costs.add(new Cost(pass.source().level(), pass.valuesMoved(memory.padded()), seconds[costs.size()]));
            }
            long moved = plan.last().values(memory.padded()) + memory.extent().pixels();
            costs.add(new Cost(0, moved, seconds[costs.size()]));
            return costs;
        }
    }

    private void record(Commands commands, Workspace memory, float emitterSize, Consumer<Commands> afterKernel) {
        for (ConvolutionKernel kernel : kernels) {
            kernel.record(commands, memory, emitterSize);
            commands.barrier(Stage.COMPUTE, Stage.COMPUTE); // The next kernel reads this one's images.
            afterKernel.accept(commands);
        }
        Extent last = memory.padded().at(plan.last().level());
        Struct push = new Struct()
                .addresses(memory.address(plan.last()), memory.visibility().address())
                .ints(last.width(), last.height())
                .ints(memory.extent().width(), memory.extent().height());
        commands.launch(output, push, (int) memory.extent().pixels());
        afterKernel.accept(commands);
    }

    private Workspace workspaceFor(Extent extent) {
        if (workspace == null || !workspace.extent().equals(extent)) {
            releaseWorkspace();
            workspace = Workspace.allocate(device, plan, channels, extent, extent.roundedUpTo(alignment), half);
        }
        return workspace;
    }

    private void releaseWorkspace() {
        if (workspace != null) {
            workspace.resources().close();
            workspace = null;
        }
    }

    @Override
    public void close() {
        releaseWorkspace();
        resources.close();
    }
}
