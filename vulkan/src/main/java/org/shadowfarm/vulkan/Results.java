package org.shadowfarm.vulkan;

import static org.lwjgl.vulkan.VK13.*;

import org.shadowfarm.common.ShadowfarmException;

/** Turns Vulkan's result codes into errors that a user can act on. */
final class Results {
    private Results() {}

    /** Throws unless the call that tried to {@code action} succeeded. */
    static void check(int result, String action) {
        if (result >= VK_SUCCESS) {
            return;
        }
        String cause = switch (result) {
            case VK_ERROR_OUT_OF_DEVICE_MEMORY ->
                "the device is out of memory. Lower the resolution or the shadow map, or use a larger GPU.";
            case VK_ERROR_OUT_OF_HOST_MEMORY -> "the host is out of memory. Give the job more.";
            case VK_ERROR_DEVICE_LOST ->
                "the device was lost (a driver reset or a hardware fault). Run again to go on.";
            default -> "the driver answered with error " + result + ".";
        };
        throw ShadowfarmException.failed("Vulkan could not " + action + ": " + cause);
    }
}
