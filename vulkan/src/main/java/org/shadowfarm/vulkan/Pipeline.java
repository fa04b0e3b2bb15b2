package org.shadowfarm.vulkan;

import static org.lwjgl.vulkan.VK13.*;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkCommandBuffer;
import org.lwjgl.vulkan.VkComputePipelineCreateInfo;

/** Compiled shaders. {@link GraphicsPipelines} and {@link RayPipelines} make the other two kinds. */
public final class Pipeline implements Resource {
    /** Records a run of one invocation for each of a number of items. */
    interface Launcher {
        void launch(VkCommandBuffer commands, int invocations);
    }

    final PipelineLayout layout;
    final int bindPoint;
    final long handle;
    final @Nullable Launcher launcher;
    private final Resources resources;

    Pipeline(Resources resources, PipelineLayout layout, int bindPoint, long handle, @Nullable Launcher launcher) {
        this.resources = resources;
        this.layout = layout;
        this.bindPoint = bindPoint;
        this.handle = handle;
        this.launcher = launcher;
        resources.onClose(() -> vkDestroyPipeline(layout.device.handle, handle, null));
    }

    /** A compute pipeline. The shader has {@code groupSize} as the macro {@code GROUP_SIZE}. */
    public static Pipeline compute(Device device, Shader shader, int groupSize, Binding... bindings) {
        return Resources.build(resources -> {
            var layout =
                    resources.own(new PipelineLayout(device, shader, List.of(bindings), VK_SHADER_STAGE_COMPUTE_BIT));
            try (Resources modules = new Resources();
                    MemoryStack stack = MemoryStack.stackPush()) {
                var info = VkComputePipelineCreateInfo.calloc(1, stack)
                        .sType$Default()
                        .layout(layout.handle);
                layout.compile(
                        shader.define("GROUP_SIZE", groupSize),
                        VK_SHADER_STAGE_COMPUTE_BIT,
                        info.stage(),
                        stack,
                        modules);
                long handle = device.create(
                        VK_OBJECT_TYPE_PIPELINE,
                        layout.name,
                        out -> vkCreateComputePipelines(device.handle, VK_NULL_HANDLE, info, null, out));
                return new Pipeline(
                        resources, layout, VK_PIPELINE_BIND_POINT_COMPUTE, handle, (commands, invocations) -> {
                            int groups = (invocations + groupSize - 1) / groupSize;
                            int rows = (groups - 1) / device.limits().groupsX() + 1;
                            vkCmdDispatch(commands, (groups + rows - 1) / rows, rows, 1);
                        });
            }
        });
    }

    /** Gives the bindings their resources, in the order in which they were declared. */
    public Bindings bind(Bindable... resources) {
        return new Bindings(this, List.of(resources));
    }

    @Override
    public void close() {
        resources.close();
    }
}
