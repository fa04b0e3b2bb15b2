package org.shadowfarm.vulkan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeviceChoiceTest {
    private static final List<DeviceInfo> DEVICES = List.of(
            device(0, "llvmpipe", DeviceInfo.Kind.SOFTWARE, true, null),
            device(1, "Old 780", DeviceInfo.Kind.DISCRETE, true, "Vulkan 1.3"),
            device(2, "Plain 100", DeviceInfo.Kind.DISCRETE, false, null),
            device(3, "Tracer 4090", DeviceInfo.Kind.DISCRETE, true, null));

    private static DeviceInfo device(int index, String name, DeviceInfo.Kind kind, boolean rays, String lacks) {
        return new DeviceInfo(
                index, name, kind, "ab-" + index, "0000:0" + index + ":00.0", "", 0, rays, rays, true, lacks);
    }

    @Test
    void theBestIsAUsableGpuWithRayTracing() {
        assertThat(DeviceChoice.BEST.choose(DEVICES).index()).isEqualTo(3);
        assertThat(DeviceChoice.BEST.choose(DEVICES.subList(0, 3)).index()).isEqualTo(2);
        assertThat(DeviceChoice.BEST.choose(DEVICES.subList(0, 2)).index()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"0,0", "LLVM,0", "4090,3", "GPU-AB-2,2", "0000:02:00.0,2"})
    void aDeviceIsFoundByIndexNameUuidOrAddress(String text, int index) {
        assertThat(DeviceChoice.named(text).choose(DEVICES).index()).isEqualTo(index);
    }

    @Test
    void anUnknownNameListsWhatThereIs() {
        assertThatThrownBy(() -> DeviceChoice.named("7").choose(DEVICES)).hasMessageContaining("3 Tracer 4090");
    }
}
