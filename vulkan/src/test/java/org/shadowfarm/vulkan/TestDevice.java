package org.shadowfarm.vulkan;

/**
 * The device for GPU tests: {@code @AutoClose static Device device = TestDevice.open();}. Any validation message fails the
 * test, a leaked resource fails the class, and so does a missing driver or layer.
 */
public final class TestDevice {
    private TestDevice() {}

    public static Device open() {
        return Device.open(DeviceChoice.BEST, true);
    }
}
