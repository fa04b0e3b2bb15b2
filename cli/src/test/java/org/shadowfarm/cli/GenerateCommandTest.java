package org.shadowfarm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shadowfarm.scenes.Scenes;
import org.shadowfarm.schema.DataSet;

class GenerateCommandTest {
    private static final String CAMERA = "{\"camera\": 0, \"translation\": [0, 0, 2]}";
    private static final String LIGHT =
            "{\"translation\": [1, 0, 3], \"extensions\": {\"KHR_lights_punctual\": {\"light\": 0}}}";

    @TempDir
    Path folder;

    private Path out() {
        return folder.resolve("out");
    }

    /** A triangle, and the two nodes given. */
    private Path scene(String second, String third) throws IOException {
        ByteBuffer corners = ByteBuffer.allocate(36).order(ByteOrder.LITTLE_ENDIAN);
        corners.asFloatBuffer().put(new float[] {-5, -5, 0, 5, -5, 0, 0, 5, 0});
        return Files.writeString(folder.resolve("wall.gltf"), """
                {"asset": {"version": "2.0"}, "scenes": [{"nodes": [0, 1, 2]}], "nodes": [{"mesh": 0}, %s, %s],
                 "cameras": [{"type": "perspective", "perspective": {"yfov": 0.5, "znear": 0.1}}],
                 "extensions": {"KHR_lights_punctual": {"lights": [{"type": "spot", "spot": {}}]}},
                 "meshes": [{"primitives": [{"attributes": {"POSITION": 0}}]}],
                 "accessors": [{"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3"}],
                 "bufferViews": [{"buffer": 0, "byteLength": 36}],
                 "buffers": [{"byteLength": 36, "uri": "data:application/octet-stream;base64,%s"}]}
                """.formatted(
                        second, third, Base64.getEncoder().encodeToString(corners.array())));
    }

    private void assertRefused(Outcome outcome, int status, String... words) {
        assertThat(outcome.status()).as(outcome.err()).isEqualTo(status);
        assertThat(outcome.err()).contains(words).doesNotContain("Exception", "\tat ");
        assertThat(outcome.out()).isEmpty();
        assertThat(out()).doesNotExist();
    }

    @Test
    void h5pyAndH5dumpReadWhatItWrites() throws Exception {
        JsonNode made = Outcome.of(
                        "generate",
                        scene(CAMERA, LIGHT),
                        "--resolution",
                        "12x6",
                        "--shadow-map",
                        64,
                        "--out",
                        out(),
                        "--json")
                .json();
        Path shard = DataSet.open(out()).shards().get(0).path();

        assertThat(made.at("/trajectories/0/frames_rendered").asInt()).isOne();
        assertThat(shard.getParent().getParent()).isEqualTo(out().resolve("wall"));
        assertThat(Outcome.ofProcess(Map.of(), "h5dump", shard).succeeded().out())
                .contains("shadowfarm-shard", "( 4, 4, 6, 12 )");
        String reader = """
                import h5py, json, sys, zlib
                shard = h5py.File(sys.argv[1])
                frame, = shard["frames"].values()
                assert all(zlib.crc32(data[()].tobytes()) == data.attrs["crc32"] for data in frame.values())
                print(json.loads(shard["metadata"][()])["settings"]["spp"], frame["targets"].shape, frame["targets"][()].min(), frame["distances"][0, 0].max())
                """;
        assertThat(Outcome.ofProcess(Map.of(), "/usr/bin/python3", "-c", reader, shard)
                        .succeeded()
                        .out())
                .isEqualTo("1500 (5, 6, 12) 1.0 2.0\n");
    }

    @Test
    void aMissingOrTruncatedFileIsNamed() throws IOException {
        assertRefused(Outcome.of("generate", folder.resolve("absent.glb"), "--out", out()), 2, "absent.glb");
        try (InputStream whole = Scenes.class.getResourceAsStream("gallery.glb")) {
            Path cut = Files.write(folder.resolve("cut.glb"), whole.readNBytes(5000));
            assertRefused(Outcome.of("generate", cut, "--out", out()), 2, "cut.glb", "truncated");
        }
    }

    @Test
    void aSceneWithoutCameraOrLightIsToldWhatToTickInBlender() throws IOException {
        assertRefused(Outcome.of("generate", scene("{}", LIGHT), "--out", out()), 2, "no camera", "Blender", "tick");
        assertRefused(Outcome.of("generate", scene(CAMERA, "{}"), "--out", out()), 2, "light", "Blender", "tick");
    }

    @Test
    void absurdFramesAndResolutionsAreRefused() throws IOException {
        Path scene = scene(CAMERA, LIGHT);
        assertRefused(
                Outcome.of("generate", scene, "--frames", "500:600", "--out", out()), 2, "Frame 500", "out of range");
        assertRefused(Outcome.of("generate", scene, "--resolution", "99999x99999", "--out", out()), 2, "99999x99999");
        assertRefused(
                Outcome.of("generate", scene, "--resolution", "8192x4096", "--out", out()),
                2,
                "8192x4096",
                "Lower the resolution");
        assertRefused(
                Outcome.of("generate", scene, "--resolution", "4096x4096", "--out", out()), 2, "4096x4096", "-Xmx");
    }

    @Test
    void aFolderThatCannotBeMadeIsRefusedBeforeAnyWork() throws IOException {
        Path file = Files.createFile(folder.resolve("a file"));
        assertRefused(
                Outcome.of("generate", scene(CAMERA, LIGHT), "--out", file.resolve("below")),
                2,
                "Cannot write",
                "a file");
    }

    @Test
    void anUnknownDeviceIsToldWhichThereAre() throws IOException {
        String name =
                Outcome.of("devices", "--json").json().at("/devices/0/name").asText();
        assertRefused(
                Outcome.of("generate", scene(CAMERA, LIGHT), "--device", "abacus", "--out", out()), 2, "abacus", name);
    }

    @Test
    void aMachineWithoutADriverIsToldSo() throws Exception {
        String none = folder.resolve("none.json").toString();
        Outcome outcome = Outcome.ofProcess(
                Map.of("VK_DRIVER_FILES", none, "VK_ICD_FILENAMES", none, "SHADOWFARM_VALIDATE", "0"),
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "generate",
                scene(CAMERA, LIGHT),
                "--out",
                out());
        assertRefused(outcome, 1, "Vulkan driver");
    }

    @Test
    void theBenchmarkReportsStagesRaysAndScaling() throws IOException {
        JsonNode parts = Outcome.of(
                        "bench",
                        scene(CAMERA, LIGHT),
                        "--resolution",
                        "4x2",
                        "--shadow-map",
                        64,
                        "--parts",
                        "cycles,rays,scaling",
                        "--json")
                .json()
                .get("parts");

        assertThat(parts.at("/frame/0/stage_seconds").fieldNames()).toIterable().contains("proofs", "rasterizing");
        assertThat(parts.at("/frame/0/peers").findValuesAsText("name"))
                .containsExactly("Cycles, 1500 samples", "Cycles, adaptive");
        assertThat(parts.at("/rays/0/tracers").findValuesAsText("exhaustive_rays"))
                .hasSize(3)
                .containsOnly(Integer.toString(8 * 6008));
        assertThat(parts.at("/scaling/0").fieldNames()).toIterable().contains("pixels", "frames", "triangles");
    }
}
