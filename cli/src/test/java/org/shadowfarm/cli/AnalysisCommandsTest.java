package org.shadowfarm.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The four commands on what the generator and the network really write. */
class AnalysisCommandsTest {
    private static final Path MODEL =
            Path.of(System.getProperty("shadowfarm.root"), "inference/src/test/resources/model-v1.safetensors");

    @TempDir
    static Path folder;

    private static Path data;
    private static Path predictions;

    @BeforeAll
    static void generateAndInfer() {
        data = folder.resolve("data");
        predictions = folder.resolve("predictions");
        String settings = "--camera Wide --emitter Key --frames 20,21 --resolution 128x64 --shadow-map 512 --spp 32"
                + " --sizes 0,4 --perturbations 0 --extras motion,normals,occluders";
        run("generate", settings, "--out", data).succeeded();
        Outcome.of("infer", data, "--model", MODEL, "--out", predictions).succeeded();
    }

    @Test
    void theBiasCheckPassesAndGatesOnTheUsersLimit() throws Exception {
        Path report = folder.resolve("bias");

        assertThat(Outcome.of("bias-check", data, "--json").json().get("passed").asBoolean())
                .isTrue();
        Outcome strict = Outcome.of("bias-check", data, "--max-displacement=0.05", "--report", report);

        assertThat(strict.status()).isOne();
        assertThat(strict.out()).contains("frames 20, 21", "limit 0.05 px", "FAILED: 2 of 2 frames");
        assertThat(report.resolve("index.html")).content().contains("Bias check: failed");
    }

    @Test
    void penumbraRecommendsADepthForTheLargestEmitter() throws Exception {
        JsonNode result = Outcome.of("penumbra", data, "--json").json();

        assertThat(result.at("/sizes/0/p95").asDouble()).isZero();
        assertThat(result.at("/sizes/1/p95").asDouble())
                .isGreaterThan(3)
                .isEqualTo(result.get("p95").asDouble());
        assertThat(result.get("recommended_levels").asInt()).isEqualTo((int)
                Math.ceil(Math.log(result.get("p95").asDouble() / 3) / Math.log(2)));
    }

    @Test
    void aModelScoresTheSameWhetherItRunsNowOrRanEarlier() throws Exception {
        JsonNode now = Outcome.of("evaluate", data, "--model", MODEL, "--json").json();
        JsonNode earlier = Outcome.of("evaluate", data, "--predictions", predictions, "--json")
                .json();

        assertThat(now.get("frame_pairs").asInt()).isOne();
        for (String figure : List.of("0/mse", "1/mse", "1/ssim", "1/instability")) {
            assertThat(now.at("/methods/network/" + figure).asDouble())
                    .isPositive()
                    .isCloseTo(earlier.at("/methods/network/" + figure).asDouble(), withinPercentage(1));
        }
    }

    @Test
    void previewWritesASheetAndACopy() throws Exception {
        Path sheet = folder.resolve("sheet.png");
        Path copy = folder.resolve("copy");

        Outcome.of("preview", data, "--predictions", predictions, "--png", sheet)
                .succeeded();
        JsonNode result = Outcome.of("preview", data, "--frames=21", "--html", copy, "--json")
                .json();

        assertThat(ImageIO.read(sheet.toFile()).getWidth()).isGreaterThan(3 * 512);
        assertThat(Path.of(result.get("location").asText()))
                .isEqualTo(copy.resolve("index.html"))
                .isNotEmptyFile();
        assertThat(copy.resolve("data/0/21/targets-4.js")).isNotEmptyFile();
        assertThat(copy.resolve("data/0/20")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            preview    | --png a.png --html b      | not both
            preview    | --size 4                  | --size is for --png
            preview    | --port 70000              | from 0 to 65535
            preview    | --max-frames 0 --html b   | at least 1
            bias-check | --max-outside 50          | a share from 0 to 1
            evaluate   | --predictions a --model b | runs no model
            evaluate   | --predictions absent      | no data set at absent
            """)
    void aMistakeIsOneSentenceAndBadUsage(String command, String options, String words) {
        Outcome outcome = run(command, options, data);

        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains(words).hasLineCount(1);
    }

    private static Outcome run(String command, String options, Object... more) {
        return Outcome.of(Stream.concat(Stream.of((command + " " + options).split(" ")), Stream.of(more))
                .toArray());
    }
}
