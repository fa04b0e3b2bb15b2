package org.shadowfarm.vulkan;

import static org.lwjgl.vulkan.VK13.*;

import java.util.List;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkGraphicsPipelineCreateInfo;
import org.lwjgl.vulkan.VkPipelineColorBlendAttachmentState;
import org.lwjgl.vulkan.VkPipelineColorBlendStateCreateInfo;
import org.lwjgl.vulkan.VkPipelineDepthStencilStateCreateInfo;
import org.lwjgl.vulkan.VkPipelineDynamicStateCreateInfo;
import org.lwjgl.vulkan.VkPipelineInputAssemblyStateCreateInfo;
import org.lwjgl.vulkan.VkPipelineMultisampleStateCreateInfo;
import org.lwjgl.vulkan.VkPipelineRasterizationStateCreateInfo;
import org.lwjgl.vulkan.VkPipelineRenderingCreateInfo;
import org.lwjgl.vulkan.VkPipelineShaderStageCreateInfo;
import org.lwjgl.vulkan.VkPipelineVertexInputStateCreateInfo;
import org.lwjgl.vulkan.VkPipelineViewportStateCreateInfo;
import org.lwjgl.vulkan.VkVertexInputAttributeDescription;
import org.lwjgl.vulkan.VkVertexInputBindingDescription;

/** Pipelines that draw two-sided triangles. Depth is reversed: 1 is near, 0 is far. */
public final class GraphicsPipelines {
    private static final int STAGES = VK_SHADER_STAGE_VERTEX_BIT | VK_SHADER_STAGE_FRAGMENT_BIT;
    private static final int ALL_CHANNELS =
            VK_COLOR_COMPONENT_R_BIT | VK_COLOR_COMPONENT_G_BIT | VK_COLOR_COMPONENT_B_BIT | VK_COLOR_COMPONENT_A_BIT;

    private GraphicsPipelines() {}

    /**
     * Compiles one file twice, with the macro {@code VERTEX_STAGE} set to 1 and to 0.
     *
     * @param attributes how many {@code vec3} inputs a vertex has, each from a buffer of its own
     * @param colours the formats of the colour attachments; there is always a depth attachment
     */
    public static Pipeline create(
            Device device, Shader shader, int attributes, List<Image.Format> colours, Binding... bindings) {
        return Resources.build(resources -> {
            var layout = resources.own(new PipelineLayout(device, shader, List.of(bindings), STAGES));
            try (Resources modules = new Resources();
                    MemoryStack stack = MemoryStack.stackPush()) {
                var stages = VkPipelineShaderStageCreateInfo.calloc(2, stack);
                layout.compile(
                        shader.define("VERTEX_STAGE", true), VK_SHADER_STAGE_VERTEX_BIT, stages.get(0), stack, modules);
                layout.compile(
                        shader.define("VERTEX_STAGE", false),
                        VK_SHADER_STAGE_FRAGMENT_BIT,
                        stages.get(1),
                        stack,
                        modules);
                var info = VkGraphicsPipelineCreateInfo.calloc(1, stack)
                        .sType$Default()
                        .layout(layout.handle)
                        .pStages(stages)
                        .pVertexInputState(vertexInput(attributes, stack));
                setFixedState(info.get(0), stack);
                setAttachments(info.get(0), colours, stack);
                long handle = device.create(
                        VK_OBJECT_TYPE_PIPELINE,
                        layout.name,
                        out -> vkCreateGraphicsPipelines(device.handle, VK_NULL_HANDLE, info, null, out));
                return new Pipeline(resources, layout, VK_PIPELINE_BIND_POINT_GRAPHICS, handle, null);
            }
        });
    }

    private static VkPipelineVertexInputStateCreateInfo vertexInput(int attributes, MemoryStack stack) {
        var buffers = VkVertexInputBindingDescription.calloc(attributes, stack);
        var inputs = VkVertexInputAttributeDescription.calloc(attributes, stack);
        for (int i = 0; i < attributes; i++) {
            buffers.get(i).set(i, 3 * Float.BYTES, VK_VERTEX_INPUT_RATE_VERTEX);
            inputs.get(i).set(i, i, VK_FORMAT_R32G32B32_SFLOAT, 0);
        }
        return VkPipelineVertexInputStateCreateInfo.calloc(stack)
                .sType$Default()
                .pVertexBindingDescriptions(buffers)
                .pVertexAttributeDescriptions(inputs);
    }

    private static void setFixedState(VkGraphicsPipelineCreateInfo info, MemoryStack stack) {
        info.pInputAssemblyState(VkPipelineInputAssemblyStateCreateInfo.calloc(stack)
                        .sType$Default()
                        .topology(VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST))
                .pViewportState(VkPipelineViewportStateCreateInfo.calloc(stack)
                        .sType$Default()
                        .viewportCount(1)
                        .scissorCount(1))
                .pRasterizationState(VkPipelineRasterizationStateCreateInfo.calloc(stack)
                        .sType$Default()
                        .cullMode(VK_CULL_MODE_NONE)
                        .lineWidth(1))
                .pMultisampleState(VkPipelineMultisampleStateCreateInfo.calloc(stack)
                        .sType$Default()
                        .rasterizationSamples(VK_SAMPLE_COUNT_1_BIT))
                .pDepthStencilState(VkPipelineDepthStencilStateCreateInfo.calloc(stack)
                        .sType$Default()
                        .depthTestEnable(true)
                        .depthWriteEnable(true)
                        .depthCompareOp(VK_COMPARE_OP_GREATER))
                .pDynamicState(VkPipelineDynamicStateCreateInfo.calloc(stack)
                        .sType$Default()
                        .pDynamicStates(stack.ints(VK_DYNAMIC_STATE_VIEWPORT, VK_DYNAMIC_STATE_SCISSOR)));
    }

    private static void setAttachments(
            VkGraphicsPipelineCreateInfo info, List<Image.Format> colours, MemoryStack stack) {
        var blending = VkPipelineColorBlendAttachmentState.calloc(colours.size(), stack);
        blending.forEach(attachment -> attachment.colorWriteMask(ALL_CHANNELS));
        info.pColorBlendState(VkPipelineColorBlendStateCreateInfo.calloc(stack)
                        .sType$Default()
                        .pAttachments(blending))
                .pNext(VkPipelineRenderingCreateInfo.calloc(stack)
                        .sType$Default()
                        .pColorAttachmentFormats(stack.ints(colours.stream()
                                .mapToInt(format -> format.vkFormat)
                                .toArray()))
                        .depthAttachmentFormat(Image.Format.DEPTH.vkFormat));
    }
}
