package org.shadowfarm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shadowfarm.schema.DataSet;
import org.shadowfarm.schema.Field;
import org.shadowfarm.schema.FloatTensor;
import org.shadowfarm.schema.Shard;

/** The model that runs without {@code --model}, on a frame of the built-in scene that it was not trained on. */
class BundledModelTest {
    private static final int FRAME = 48;

    @TempDir
    static Path data;

    @BeforeAll
    static void generate() {
        Outcome.of(
                        "generate",
                        "--camera=Wide",
                        "--emitter=Key",
                        "--frames=" + FRAME,
                        "--resolution=512x256",
                        "--shadow-map=1024",
                        "--spp=32",
                        "--sizes=0,2,4",
                        "--perturbations=0",
                        "--out=" + data)
                .succeeded();
    }

    @Test
    void itHalvesTheShadowMapsErrorAtEachSize() throws IOException {
        JsonNode methods = Outcome.of("evaluate", data, "--json").json().get("methods");
        List<JsonNode> network = methods.get("network").findValues("mse");
        List<JsonNode> shadowMap = methods.get("shadow_map").findValues("mse");

        assertThat(network).hasSize(3);
        for (int size = 0; size < network.size(); size++) {
            assertThat(network.get(size).asDouble())
                    .isLessThan(shadowMap.get(size).asDouble() / 2);
        }
    }

    @Test
    void itsShadowsSoftenWithEachHalfSize(@TempDir Path out) {
        Outcome.of("infer", data, "--sizes=0,0.5,1,1.5,2,2.5,3,3.5,4", "--out", out)
                .succeeded();

        try (Shard shard = DataSet.open(out).shards().get(0).open()) {
            FloatTensor predictions = shard.readFloats(FRAME, Field.PREDICTIONS);
            assertThat(IntStream.range(0, 9)
                            .mapToObj(size -> greyness(predictions.slice(size).values())))
                    .isSorted()
                    .doesNotHaveDuplicates();
        }
    }

    /** 0 for an image of black and white. */
    private static double greyness(float[] visibility) {
        return IntStream.range(0, visibility.length)
                .mapToDouble(i -> visibility[i] * (1 - visibility[i]))
                .sum();
    }
}
