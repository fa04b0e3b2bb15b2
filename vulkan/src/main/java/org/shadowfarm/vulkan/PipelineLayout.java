package org.shadowfarm.vulkan;

import static org.lwjgl.vulkan.VK13.*;

import java.nio.ByteBuffer;
import java.util.List;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;
import org.lwjgl.vulkan.VkDescriptorSetLayoutBinding;
import org.lwjgl.vulkan.VkDescriptorSetLayoutCreateInfo;
import org.lwjgl.vulkan.VkPipelineLayoutCreateInfo;
import org.lwjgl.vulkan.VkPipelineShaderStageCreateInfo;
import org.lwjgl.vulkan.VkPushConstantRange;
import org.lwjgl.vulkan.VkShaderModuleCreateInfo;

/** What every kind of pipeline has: one set of bindings, push constants, and shaders that know both. */
final class PipelineLayout implements Resource {
    /** What Vulkan guarantees. */
    static final int PUSH_BYTES = 128;

    final Device device;
    final String name;
    final List<Binding> bindings;
    final int stages;
    final long setLayout;
    final long handle;

    PipelineLayout(Device device, Shader main, List<Binding> bindings, int stages) {
        this.device = device;
        this.name = main.path();
        this.bindings = List.copyOf(bindings);
        this.stages = stages;
        try (MemoryStack stack = MemoryStack.stackPush()) {
            var slots = VkDescriptorSetLayoutBinding.calloc(bindings.size(), stack);
            for (int i = 0; i < bindings.size(); i++) {
                slots.get(i)
                        .binding(i)
                        .descriptorType(bindings.get(i).type().descriptorType)
                        .descriptorCount(1)
                        .stageFlags(stages);
            }
            var setInfo = VkDescriptorSetLayoutCreateInfo.calloc(stack)
                    .sType$Default()
                    .pBindings(slots);
            setLayout = device.create(
                    VK_OBJECT_TYPE_DESCRIPTOR_SET_LAYOUT,
                    name,
                    out -> vkCreateDescriptorSetLayout(device.handle, setInfo, null, out));
            var info = VkPipelineLayoutCreateInfo.calloc(stack)
                    .sType$Default()
                    .pSetLayouts(stack.longs(setLayout))
                    .pPushConstantRanges(VkPushConstantRange.calloc(1, stack)
                            .stageFlags(stages)
                            .size(PUSH_BYTES));
            handle = device.create(
                    VK_OBJECT_TYPE_PIPELINE_LAYOUT,
                    name,
                    out -> vkCreatePipelineLayout(device.handle, info, null, out));
        }
    }

    /** Compiles a shader into {@code info}. Its module lives as long as {@code modules}. */
    void compile(Shader shader, int stage, VkPipelineShaderStageCreateInfo info, MemoryStack stack, Resources modules) {
        Shader complete = shader;
        for (int i = 0; i < bindings.size(); i++) {
            complete = complete.define(bindings.get(i).name(), i);
        }
        ByteBuffer code = ShaderCompiler.compile(complete, stage);
        modules.onClose(() -> MemoryUtil.memFree(code));
        var moduleInfo = VkShaderModuleCreateInfo.calloc(stack).sType$Default().pCode(code);
        long module = device.create(
                VK_OBJECT_TYPE_SHADER_MODULE,
                shader.path(),
                out -> vkCreateShaderModule(device.handle, moduleInfo, null, out));
        modules.onClose(() -> vkDestroyShaderModule(device.handle, module, null));
        info.sType$Default().stage(stage).module(module).pName(stack.UTF8("main"));
    }

    @Override
    public void close() {
        vkDestroyPipelineLayout(device.handle, handle, null);
        vkDestroyDescriptorSetLayout(device.handle, setLayout, null);
    }
}
