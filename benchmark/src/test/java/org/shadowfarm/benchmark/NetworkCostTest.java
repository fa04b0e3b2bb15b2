package org.shadowfarm.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.shadowfarm.vulkan.Device;
import org.shadowfarm.vulkan.TestDevice;

class NetworkCostTest {
    @Test
    void itReportsEachLevelAndComparesWithOnnxRuntimeOnTheSameWork() {
        Path jar = Path.of(System.getProperty("shadowfarm.root"), "benchmark/target/peer/onnxruntime.jar");
        NetworkCost result;
        try (Device device = TestDevice.open()) {
            result = NetworkCost.measure(device, jar, 128, 64);
        }
        assertThat(result.levels()).hasSize(5).allMatch(level -> level.deviceSeconds() > 0);
        assertThat(result.valuesMoved() * (2048 * 1024 / (128 * 64))).isBetween(90_000_000L, 120_000_000L);
        assertThat(result.onnxRuntime().largestDifference()).isStrictlyBetween(0.0, 5e-3);
        StringWriter text = new StringWriter();
        result.print(new PrintWriter(text));
        assertThat(text.toString()).contains("128x64", "Values moved", "ONNX Runtime");
    }
}
