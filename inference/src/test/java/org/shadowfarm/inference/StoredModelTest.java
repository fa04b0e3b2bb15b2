package org.shadowfarm.inference;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shadowfarm.vulkan.Device;
import org.shadowfarm.vulkan.TestDevice;

/** A model of format version 1, which every later version must open and run alike. Never write it anew. */
class StoredModelTest {
    static final Path FILE = Path.of("src/test/resources/model-v1.safetensors");

    /** What PyTorch computes from that file by the README's specification, at size 2.5 on frame 7 of the discs. */
    private static final Path EXPECTED = Path.of("src/test/resources/model-v1-expected.txt");

    @Test
    void itsRecordIsStillRead() {
        Model model = Model.load(FILE);
        assertThat(model.architecture().levels()).isEqualTo(3);
        assertThat(model.architecture().features()).isEqualTo(Feature.STANDARD);
        assertThat(model.provenance().width()).isEqualTo(48);
        assertThat(model.provenance().sizes()).containsExactly(0f, 4f);
    }

    @Test
    void theReadmesExampleStillComputesTheSameShadowFromIt(@TempDir Path folder) throws IOException {
        List<String> middleRow = Files.readAllLines(EXPECTED);
        try (Device device = TestDevice.open()) {
            float[] visibility = Example.shadows(device, FILE, DiscShards.SMALL.write(folder, 7, 1), 7);
            assertThat(middleRow).hasSize(48);
            for (int x = 0; x < 48; x++) {
                assertThat(Math.abs(visibility[16 * 48 + x] - Float.parseFloat(middleRow.get(x))))
                        .isLessThan(5e-3f);
            }
        }
    }

    @Test
    void theReadmeShowsTheExampleThatRuns() throws IOException {
        String example = Files.readString(Path.of("src/test/java/org/shadowfarm/inference/Example.java"));
        String method = example.substring(example.indexOf("    static float[]"), example.lastIndexOf("\n}"));
        assertThat(Files.readString(Path.of("README.md"))).contains(method.stripIndent());
    }
}
