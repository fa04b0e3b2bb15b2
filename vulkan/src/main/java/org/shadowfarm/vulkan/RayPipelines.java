package org.shadowfarm.vulkan;

import static org.lwjgl.vulkan.KHRRayTracingPipeline.*;
import static org.lwjgl.vulkan.VK13.*;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.IntStream;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkCommandBuffer;
import org.lwjgl.vulkan.VkPipelineShaderStageCreateInfo;
import org.lwjgl.vulkan.VkRayTracingPipelineCreateInfoKHR;
import org.lwjgl.vulkan.VkRayTracingShaderGroupCreateInfoKHR;
import org.lwjgl.vulkan.VkStridedDeviceAddressRegionKHR;

/** Ray-tracing pipelines with one miss shader and one hit group. */
public final class RayPipelines {
    private static final int[] STAGES = {
        VK_SHADER_STAGE_RAYGEN_BIT_KHR,
        VK_SHADER_STAGE_MISS_BIT_KHR,
        VK_SHADER_STAGE_CLOSEST_HIT_BIT_KHR,
        VK_SHADER_STAGE_ANY_HIT_BIT_KHR
    };
    /** Ray generation, miss and hit. */
    private static final int GROUPS = 3;

    /** A launch is a rectangle, as a single row may be longer than the device allows. */
    private static final int ROW_LENGTH = 4096;

    private RayPipelines() {}

    public static Pipeline create(
            Device device, Shader generation, Shader miss, Shader closestHit, Shader anyHit, Binding... bindings) {
        return Resources.build(resources -> {
            int allStages = IntStream.of(STAGES).sum();
            var layout = resources.own(new PipelineLayout(device, generation, List.of(bindings), allStages));
            long handle = compile(layout, List.of(generation, miss, closestHit, anyHit));
            int stride = Math.max(device.physical.rayLimits.tableAlignment(), device.physical.rayLimits.handleSize());
            Buffer table = resources.own(bindingTable(device, handle, stride));
            return new Pipeline(
                    resources,
                    layout,
                    VK_PIPELINE_BIND_POINT_RAY_TRACING_KHR,
                    handle,
                    (commands, invocations) -> launch(commands, table, stride, invocations));
        });
    }

    private static long compile(PipelineLayout layout, List<Shader> shaders) {
        try (Resources modules = new Resources();
                MemoryStack stack = MemoryStack.stackPush()) {
            var stages = VkPipelineShaderStageCreateInfo.calloc(STAGES.length, stack);
            for (int i = 0; i < STAGES.length; i++) {
                layout.compile(shaders.get(i), STAGES[i], stages.get(i), stack, modules);
            }
            var groups = VkRayTracingShaderGroupCreateInfoKHR.calloc(GROUPS, stack);
            groups.forEach(group -> group.sType$Default()
                    .type(VK_RAY_TRACING_SHADER_GROUP_TYPE_GENERAL_KHR)
                    .generalShader(VK_SHADER_UNUSED_KHR)
                    .closestHitShader(VK_SHADER_UNUSED_KHR)
                    .anyHitShader(VK_SHADER_UNUSED_KHR)
                    .intersectionShader(VK_SHADER_UNUSED_KHR));
            groups.get(0).generalShader(0);
            groups.get(1).generalShader(1);
            groups.get(2)
                    .type(VK_RAY_TRACING_SHADER_GROUP_TYPE_TRIANGLES_HIT_GROUP_KHR)
                    .closestHitShader(2)
                    .anyHitShader(3);
            var info = VkRayTracingPipelineCreateInfoKHR.calloc(1, stack)
                    .sType$Default()
                    .layout(layout.handle)
                    .pStages(stages)
                    .pGroups(groups)
                    .maxPipelineRayRecursionDepth(1);
            return layout.device.create(
                    VK_OBJECT_TYPE_PIPELINE,
                    layout.name,
                    out -> vkCreateRayTracingPipelinesKHR(
                            layout.device.handle, VK_NULL_HANDLE, VK_NULL_HANDLE, info, null, out));
        }
    }

    private static Buffer bindingTable(Device device, long pipeline, int stride) {
        try (MemoryStack stack = MemoryStack.stackPush()) {
            ByteBuffer table = stack.calloc(GROUPS * stride);
            for (int group = 0; group < GROUPS; group++) {
                ByteBuffer entry = table.slice(group * stride, device.physical.rayLimits.handleSize());
                Results.check(
                        vkGetRayTracingShaderGroupHandlesKHR(device.handle, pipeline, group, 1, entry),
                        "read a shader group's handle");
            }
            return Buffer.of(device, "shader binding table", table);
        }
    }

    private static void launch(VkCommandBuffer commands, Buffer table, int stride, int invocations) {
        try (MemoryStack stack = MemoryStack.stackPush()) {
            var regions = VkStridedDeviceAddressRegionKHR.calloc(GROUPS + 1, stack);
            for (int group = 0; group < GROUPS; group++) {
                regions.get(group).set(table.address() + (long) group * stride, stride, stride);
            }
            vkCmdTraceRaysKHR(
                    commands,
                    regions.get(0),
                    regions.get(1),
                    regions.get(2),
                    regions.get(3),
                    Math.min(invocations, ROW_LENGTH),
                    (invocations + ROW_LENGTH - 1) / ROW_LENGTH,
                    1);
        }
    }
}
