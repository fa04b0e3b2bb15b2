package org.shadowfarm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shadowfarm.common.Json;
import org.shadowfarm.schema.Field;
import org.shadowfarm.schema.FloatTensor;
import org.shadowfarm.schema.Shard;

class SceneCommandsTest {
    @TempDir
    Path folder;

    /**
     * A plate of cells x cells squares at z = 1, over x from -1 to 0, between a light on the z axis and a wall at z = 0.
     * The camera is under the plate, and sees the wall from -1.3 to 1.3.
     */
    private Path plate(int cells, double lightZ) throws IOException {
        int side = cells + 1;
        int vertexBytes = 12 * side * side;
        ByteBuffer data =
                ByteBuffer.allocate(36 + vertexBytes + 24 * cells * cells).order(ByteOrder.LITTLE_ENDIAN);
        for (float value : new float[] {-5, -5, 0, 5, -5, 0, 0, 5, 0}) {
            data.putFloat(value);
        }
        for (int row = 0; row < side; row++) {
            for (int column = 0; column < side; column++) {
                data.putFloat((float) column / cells - 1)
                        .putFloat(2f * row / cells - 1)
                        .putFloat(1);
            }
        }
        for (int cell = 0; cell < cells * cells; cell++) {
            int first = cell + cell / cells;
            data.putInt(first).putInt(first + 1).putInt(first + side);
            data.putInt(first + 1).putInt(first + side + 1).putInt(first + side);
        }
        Files.write(folder.resolve("plate.bin"), data.array());
        return Files.writeString(folder.resolve("plate.gltf"), """
                {"asset": {"version": "2.0"}, "scenes": [{"nodes": [0, 1, 2]}],
                 "nodes": [{"mesh": 0}, {"name": "Eye", "camera": 0, "translation": [0, 0, 0.5]},
                   {"name": "Lamp", "translation": [0, 0, %s], "extensions": {"KHR_lights_punctual": {"light": 0}}}],
                 "cameras": [{"type": "orthographic", "orthographic": {"xmag": 1.3, "ymag": 1.3, "znear": 0.1, "zfar": 9}}],
                 "extensions": {"KHR_lights_punctual": {"lights": [{"type": "spot", "spot": {"outerConeAngle": 0.9}}]}},
                 "meshes": [{"primitives": [{"attributes": {"POSITION": 0}}, {"attributes": {"POSITION": 1}, "indices": 2}]}],
                 "accessors": [{"bufferView": 0, "componentType": 5126, "type": "VEC3", "count": 3},
                   {"bufferView": 0, "byteOffset": 36, "componentType": 5126, "type": "VEC3", "count": %d},
                   {"bufferView": 0, "byteOffset": %d, "componentType": 5125, "type": "SCALAR", "count": %d}],
                 "bufferViews": [{"buffer": 0, "byteLength": %d}], "buffers": [{"uri": "plate.bin", "byteLength": %5$d}]}
                """.formatted(
                        lightZ, side * side, 36 + vertexBytes, 6 * cells * cells, data.capacity()));
    }

    private Shard generate(Path scene, String sizes) throws IOException {
        Path out = folder.resolve("out");
        Outcome result = Outcome.of(
                "generate",
                scene,
                "--out",
                out,
                "--resolution=32x32",
                "--spp=8",
                "--perturbations=0",
                "--shadow-map=128",
                "--filter-sigma=0",
                "--sizes=" + sizes);
        assertThat(result.status()).as(result.err()).isZero();
        try (Stream<Path> files = Files.walk(out)) {
            return Shard.open(files.filter(file -> file.toString().endsWith(".h5"))
                    .findFirst()
                    .orElseThrow());
        }
    }

    @Test
    void inspectPrintsTheContractsKeys() throws IOException {
        JsonNode json = Json.MAPPER.readTree(Outcome.of("inspect", plate(3, 4), "--resolution=64x64", "--json")
                .out());

        assertThat(json.get("triangles").asInt()).isEqualTo(19);
        assertThat(json.get("extent").toString()).isEqualTo("[10.0,10.0,1.0]");
        assertThat(json.get("trajectories").toString())
                .isEqualTo(
                        "[{\"name\":\"Eye-Lamp\",\"first_frame\":1,\"last_frame\":1,\"frames_checked\":1,\"warnings\":[]}]");
    }

    @Test
    void inspectDescribesAModelThatGenerateRefuses() throws IOException {
        Path model = Files.writeString(folder.resolve("bare.obj"), "v 0 0 0\nv 2 0 0\nv 0 1.5 0\nf 1 2 3\n");
        Outcome inspected = Outcome.of("inspect", model);
        Outcome generated = Outcome.of("generate", model, "--out", folder.resolve("out"));

        assertThat(inspected.status()).isZero();
        assertThat(inspected.out()).contains("2 x 1.5 x 0 m", "no camera", "--random-views");
        assertThat(generated.status()).isEqualTo(2);
        assertThat(generated.err()).contains("no camera");
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void aShardRecordsTheWarningsThatInspectGives() throws IOException {
        Path scene = plate(1, 1.2);
        String warning = Json.MAPPER
                .readTree(Outcome.of("inspect", scene, "--resolution=32x32", "--json")
                        .out())
                .at("/trajectories/0/warnings/0")
                .asText();

        assertThat(warning).contains("touches geometry on frame 1");
        assertThat(Outcome.of("inspect", scene, "--resolution=32x32", "--sizes=0,3")
                        .out())
                .contains("no warnings");
        try (Shard shard = generate(scene, "0,4")) {
            assertThat(shard.header().metadata().warnings()).containsExactly(warning);
        }
    }

    @Test
    void twoMillionTrianglesCastTheirShadow() throws IOException {
        try (Shard shard = generate(plate(1000, 4), "0")) {
            FloatTensor targets = shard.readFloats(1, Field.TARGETS);
            FloatTensor features = shard.readFloats(1, Field.FEATURES);
            for (int y = 0; y < 32; y++) {
                for (int x = 0; x < 32; x++) {
                    assertThat(targets.get(0, y, x))
                            .as("target at %d, %d", x, y)
                            .isEqualTo(x < 16 ? 0 : 1);
                }
            }
            // The shadow map has the plate 1 m in front of the wall's left half.
            assertThat(features.get(0, 0, 16, 8)).isBetween(-1.05f, -0.95f);
            assertThat(features.get(0, 0, 16, 24)).isBetween(-0.05f, 0.05f);
        }
    }
}
