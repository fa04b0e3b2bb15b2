package org.shadowfarm.scenes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.shadowfarm.scenes.BlenderScripts.assertPlaced;
import static org.shadowfarm.scenes.BlenderScripts.points;
import static org.shadowfarm.scenes.Fixtures.assertRefused;
import static org.shadowfarm.scenes.Fixtures.corners;
import static org.shadowfarm.scenes.Fixtures.gap;
import static org.shadowfarm.scenes.Fixtures.open;
import static org.shadowfarm.scenes.Fixtures.randomViews;
import static org.shadowfarm.scenes.Fixtures.write;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shadowfarm.common.Json;

/** Holds the readers against a folder of public files, whose SOURCES.md lists their triangles and boxes. */
@Tag("conformance")
class PublicFilesConformanceTest {
    private static final Pattern NUMBER = Pattern.compile("-?\\d[\\d,]*(\\.\\d+)?");
    private static final String WITHOUT_SCENE = "gltf/CameraNoZfar/valid.gltf";

    private static Path shared(String file) {
        return Path.of(System.getProperty("shadowfarm.shared")).resolve(file);
    }

    /** The cells of each row: the file is the first, the triangles are the fifth, and a model's box is the sixth. */
    private static Map<String, List<String>> rows() throws IOException {
        Map<String, List<String>> rows = new HashMap<>();
        for (String line : Files.readAllLines(shared("SOURCES.md"))) {
            if (line.startsWith("| `")) {
                List<String> cells = List.of(line.substring(2).split(" \\| "));
                rows.put(cells.get(0).replace("`", ""), cells);
            }
        }
        return rows;
    }

    private static double[] numbers(String cell) {
        return NUMBER.matcher(cell.replaceAll("\\(scene \\d\\)", ""))
                .results()
                .map(MatchResult::group)
                .mapToDouble(number -> Double.parseDouble(number.replace(",", "")))
                .toArray();
    }

    static List<String> files() throws IOException {
        try (Stream<Path> all = Files.walk(shared(""))) {
            return all.map(file -> shared("").relativize(file).toString())
                    .filter(file ->
                            file.matches("(gltf|models)/.*\\.(glb|gltf|obj|ply|zip)") && !file.equals(WITHOUT_SCENE))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("files")
    void everyFileOpensWithItsTriangles(String file) throws IOException {
        Scene scene = open(shared(file));
        Inspection inspection = Inspection.of(scene, new Hazards(scene.geometry(), 2, 0.25));
        List<String> row = rows().get(file);
        // Where a cell shows a sum, or several scenes, the last number is the one that counts.
        double[] counts = numbers(row.get(4));

        assertThat(inspection.triangles()).isEqualTo((long) counts[counts.length - 1]);
        if (file.startsWith("models/")) {
            assertThat(Stream.concat(inspection.min().stream(), inspection.max().stream())
                            .mapToDouble(x -> x)
                            .toArray())
                    .containsExactly(numbers(row.get(5)), within(1e-3));
        }
    }

    @Test
    void aFileWithoutASceneSaysSo() {
        assertRefused(() -> open(shared(WITHOUT_SCENE)), "no scene to show");
    }

    /** The tolerance, in longest sides, is the file's own rounding: the cube's morph weights have 8 bits. */
    @ParameterizedTest
    @CsvSource({
        "RiggedFigure/RiggedFigure.glb, RiggedFigure-Draco/RiggedFigure.gltf, 0.001",
        "AnimatedMorphCube/AnimatedMorphCube.glb, AnimatedMorphCube-Quantized/AnimatedMorphCube.gltf, 0.004"
    })
    void compressedFilesAgreeWithTheirPlainTwins(String plain, String compressed, double tolerance) {
        Scene one = open(shared("gltf/" + plain));
        Scene other = open(shared("gltf/" + compressed));
        for (int frame : List.of(0, 7, 19, 28, 100)) {
            assertThat(gap(corners(one, frame), corners(other, frame)))
                    .isLessThan(tolerance * Bounds.of(one.geometry(), frame).longestSide());
        }
    }

    @Test
    void animatedFilesAgreeWithBlender(@TempDir Path folder) throws Exception {
        Map<String, List<Integer>> frames = new HashMap<>();
        Stream.of(
                        "CesiumMilkTruck/CesiumMilkTruck.glb",
                        "SimpleSkin/SimpleSkin.gltf",
                        "RiggedFigure/RiggedFigure.glb",
                        "CesiumMan/CesiumMan.glb",
                        "Fox/Fox.glb",
                        "RecursiveSkeletons/RecursiveSkeletons.glb",
                        "SimpleMorph/SimpleMorph.gltf",
                        "AnimatedMorphCube/AnimatedMorphCube.glb",
                        "MorphStressTest/MorphStressTest.glb",
                        "ParentInverseAnim/06_parent-inverse-anim.gltf",
                        "Blender5-AnimatedCameraAndSpots/animated_camera_and_light.glb",
                        "OrientationTest/OrientationTest.glb",
                        "NegativeScaleTest/NegativeScaleTest.glb",
                        "SimpleSparseAccessor/SimpleSparseAccessor.gltf")
                .forEach(file -> frames.put(shared("gltf/" + file).toString(), List.of(1, 7, 16, 29, 43)));
        // Blender's importer drops a spline's tangents, and turns unevenly between keys that are far apart. These files
        // are held where that makes no difference: where all curves have a key or rest, and halfway through a turn.
        frames.put(shared("gltf/InterpolationTest/InterpolationTest.glb").toString(), List.of(0, 10, 30, 41, 48));
        frames.put(shared("gltf/BoxAnimated/BoxAnimated.glb").toString(), List.of(7, 29, 45, 60, 75));
        Path request = write(folder, "frames.json", Json.write(frames));
        Path results = folder.resolve("evaluated.json");
        BlenderScripts.run("src/test/blender/imported_gltf.py", folder, request.toString(), results.toString());
        JsonNode evaluated = Json.MAPPER.readTree(results.toFile());

        for (String file : frames.keySet()) {
            Scene scene = Scenes.open(Path.of(file), new SceneOptions(null, null, null, 24.0, null, 0, 0, 2));
            assertThat(evaluated.get(file)).hasSize(5);
            for (JsonNode sample : evaluated.get(file)) {
                int frame = sample.get("frame").asInt();
                assertThat(gap(corners(scene, frame), points(sample.get("vertices"))))
                        .as(file + " at frame " + frame)
                        .isLessThan(1e-3 * Bounds.of(scene.geometry(), frame).longestSide());
                for (Trajectory trajectory : scene.trajectories()) {
                    String[] names = trajectory.name().split("-", 2);
                    View view = trajectory.viewAt(frame);
                    assertPlaced(view.camera().toWorld(), sample.get("rigs").get(names[0]), 0.005f);
                    assertPlaced(view.emitter().toWorld(), sample.get("rigs").get(names[1]), 0.005f);
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sponza-dabrovic/sponza.obj.zip", "sibenik/sibenik.glb", "living-room/living-room.derived.glb",
                "greenhouse/scene.gltf", "dragon/dragon.obj", "buddha/buddha.obj"
            })
    void eightRandomViewsAreUseful(String model) {
        RandomViewsTest.assertUseful(Scenes.open(shared("models/" + model), randomViews(8, 0)), 2);
    }
}
