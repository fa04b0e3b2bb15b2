package org.shadowfarm.gpuscene;

import java.util.function.UnaryOperator;
import org.shadowfarm.common.StopRequest;
import org.shadowfarm.vulkan.Bindings;
import org.shadowfarm.vulkan.Device;
import org.shadowfarm.vulkan.Pacer;
import org.shadowfarm.vulkan.Pipeline;
import org.shadowfarm.vulkan.Resources;
import org.shadowfarm.vulkan.Shader;
import org.shadowfarm.vulkan.Struct;

/** A compute shader that runs once for each pixel of a G-buffer, in short submissions. See {@code pixel_pass.glsl}. */
public final class PixelPass {
    public static final int GROUP_SIZE = 64;

    private final Bindings bindings;
    private final Pacer pacer;

    public PixelPass(Device device, Bindings bindings) {
        this.bindings = bindings;
        pacer = new Pacer(device);
    }

    /** For a shader without bindings. It lasts as long as {@code owner}. */
    public static PixelPass compile(Device device, Resources owner, Shader shader) {
        Pipeline pipeline = owner.own(Pipeline.compute(device, shader, GROUP_SIZE));
        return new PixelPass(device, owner.own(pipeline.bind()));
    }

    /** Runs it and waits. {@code rest} adds the push constants that follow the shader's {@code PixelPass}. */
    public void run(GBuffer gBuffer, StopRequest stop, UnaryOperator<Struct> rest) {
        Resolution resolution = gBuffer.resolution();
        pacer.run(resolution.pixels(), stop, (commands, first, end) -> {
            Struct push = new Struct()
                    .addresses(gBuffer.surfaces())
                    .ints(resolution.width(), resolution.height(), first, end);
            commands.launch(bindings, rest.apply(push), end - first);
        });
    }
}
