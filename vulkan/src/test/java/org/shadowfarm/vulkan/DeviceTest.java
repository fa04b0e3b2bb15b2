package org.shadowfarm.vulkan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.shadowfarm.common.ShadowfarmException;
import org.shadowfarm.common.StopRequest;

class DeviceTest {
    @AutoClose
    static Device device = TestDevice.open();

    @Test
    void aPacedLaunchVisitsEveryItemOnce() {
        // More than one staging piece, and more groups than the least that a row of groups must hold.
        float[] values = new float[9_000_001];
        for (int i = 0; i < values.length; i++) {
            values[i] = i % 1000;
        }
        Shader shader = Shader.of(DeviceTest.class, "scale.glsl").define("EXTRA", 1);
        try (Buffer buffer = Buffer.of(device, "values", values);
                Buffer factor = Buffer.of(device, "factor", new float[] {2});
                Pipeline pipeline = Pipeline.compute(device, shader, 32, new Binding("FACTOR", Binding.Type.UNIFORM));
                Bindings bindings = pipeline.bind(factor)) {
            Pacer.Slice scale = (commands, first, end) -> commands.launch(
                    bindings, new Struct().ints(first).addresses(buffer).ints(end), end - first);
            new Pacer(device).run(values.length, new StopRequest(), scale);
            device.run(commands -> scale.record(commands, 0, values.length));

            float[] scaled = buffer.readFloats();
            assertThat(IntStream.range(0, values.length).filter(i -> scaled[i] != 9 * values[i]))
                    .isEmpty();
        }
    }

    @Test
    void aMissingBarrierFailsTheSubmission() {
        try (Buffer buffer = new Buffer(device, "raced", 64);
                HostBuffer host = HostBuffer.forReadBack(device, "host", 64)) {
            assertThatThrownBy(() -> device.run(commands -> {
                        commands.clear(buffer);
                        commands.copy(buffer, host);
                    }))
                    .hasMessageFindingMatch("READ.AFTER.WRITE");
        }
    }

    @Test
    void aLeakFailsTheClose() {
        Device leaky = TestDevice.open();
        assertThat(new Timestamps(leaky, 1)).isNotNull();
        assertThatThrownBy(leaky::close).hasMessageContaining("timestamps");
    }

    @Test
    void aShaderErrorNamesFileAndLine() {
        assertThatThrownBy(() -> Pipeline.compute(device, Shader.of(DeviceTest.class, "scale.glsl"), 32))
                .hasMessageContaining("scale.glsl:4");
    }

    @Test
    void anImageBeyondTheLimitIsBadInput() {
        int side = device.limits().imageSide() + 1;
        assertThatThrownBy(() -> new Image(device, "shadow map", Image.Format.DEPTH, side, 1, 1))
                .isInstanceOf(ShadowfarmException.class)
                .hasMessageContaining("shadow map");
    }
}
