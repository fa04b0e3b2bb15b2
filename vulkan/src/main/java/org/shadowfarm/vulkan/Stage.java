package org.shadowfarm.vulkan;

import static org.lwjgl.vulkan.KHRAccelerationStructure.VK_PIPELINE_STAGE_ACCELERATION_STRUCTURE_BUILD_BIT_KHR;
import static org.lwjgl.vulkan.VK13.*;

/** Who writes before a barrier, or reads and writes after it. */
public enum Stage {
    TRANSFER(VK_PIPELINE_STAGE_2_ALL_TRANSFER_BIT),
    COMPUTE(VK_PIPELINE_STAGE_2_COMPUTE_SHADER_BIT),
    GRAPHICS(VK_PIPELINE_STAGE_2_ALL_GRAPHICS_BIT),
    STRUCTURE_BUILD(VK_PIPELINE_STAGE_ACCELERATION_STRUCTURE_BUILD_BIT_KHR),
    HOST(VK_PIPELINE_STAGE_2_HOST_BIT),
    ANY(VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT);

    final long bits;

    Stage(long bits) {
        this.bits = bits;
    }
}
