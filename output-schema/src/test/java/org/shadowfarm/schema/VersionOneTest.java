package org.shadowfarm.schema;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Users' stored data. These files are never made again: a change that fails here breaks the format's promise. */
class VersionOneTest {
    private static final Path SHARD = Path.of("src/test/resources/version-1/shard.h5");
    private static final Path PREDICTIONS = SHARD.resolveSibling("predictions.h5");

    @Test
    void theHeaderReadsAsItWasWritten() {
        ShardHeader header = DataSet.open(SHARD).shards().get(0).header();

        assertThat(header.format()).isEqualTo(ShardFormat.SHARD);
        assertThat(header.frames()).containsExactly(12, 14);
        assertThat(header.sizes()).containsExactly(0f, 2f, 4f);
        assertThat(header.layout()).isEqualTo(new Layout(2, 3, 5, 7));
        assertThat(header.fields()).hasSize(15);
        assertThat(header.metadata())
                .extracting(Metadata::scene, Metadata::trajectory, Metadata::split, Metadata::warnings)
                .containsExactly("Küche <1> ❤", "Camera+Spot", "train", List.of("a \"warning\""));
        assertThat(header.metadata().settings().get("spp").asInt()).isEqualTo(16);
    }

    @Test
    void bothFilesVerify() {
        assertThat(ShardVerifier.verify(SHARD)).isEmpty();
        assertThat(ShardVerifier.verify(PREDICTIONS)).isEmpty();
    }

    /** The figures are the sums of value x (position + 1), as h5py and numpy compute them. */
    @ParameterizedTest
    @CsvSource(textBlock = """
            FEATURES,         14, 91690.9267
            FEATURES,         12, 1380973.8406
            TARGETS,          12, 2443.5593
            DISTANCES,        12, 519652.3392
            MASK,             12, 2804
            CAMERA_TO_WORLD,  12, 299.2366
            PROJECTION,       12, 251.6406
            EMITTER_TO_WORLD, 12, 253.2126
            NORMALS,          12, 44767.1811
            MOTION,           12, 2651.3147
            OCCLUDERS,        12, 1384.2679
            BASELINE_PCF,     12, 2888.1838
            BASELINE_MSM3,    12, 2884.6941
            BASELINE_MSM9,    12, 3004.3073
            BASELINE_PCSS,    12, 2893.4628
            BASELINE_SVGF,    12, 2942.1385
            PREDICTIONS,      12, 2759.4614
            """)
    void everyDatasetHoldsItsValuesInTheirOrder(Field field, int frame, double weightedSum) {
        try (Shard shard = Shard.open(field == Field.PREDICTIONS ? PREDICTIONS : SHARD)) {
            Tensor tensor = shard.readFrame(frame).tensors().get(field);
            double sum = 0;
            for (int i = 0; i < tensor.shape().size(); i++) {
                double value =
                        tensor instanceof FloatTensor floats ? floats.values()[i] : ((ByteTensor) tensor).values()[i];
                sum += value * (i + 1);
            }
            assertThat(sum).isCloseTo(weightedSum, within(1e-4));
        }
    }
}
