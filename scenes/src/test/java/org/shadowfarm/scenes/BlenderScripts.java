package org.shadowfarm.scenes;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.joml.Matrix4fc;
import org.joml.Vector3f;

/** Runs this module's Python scripts in Blender, and reads the numbers that they write. */
final class BlenderScripts {
    private BlenderScripts() {}

    /** The script's path is relative to the module. */
    static void run(String script, Path folder, String... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                System.getenv().getOrDefault("SHADOWFARM_BLENDER", "blender"),
                "--background",
                "--factory-startup",
                "-noaudio",
                "--python-exit-code",
                "1",
                "--python",
                script,
                "--"));
        command.addAll(List.of(arguments));
        Path log = folder.resolve("blender.log");
        int status = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start()
                .waitFor();
        assertThat(status)
                .as(Files.readString(log, StandardCharsets.ISO_8859_1))
                .isZero();
    }

    static Vector3f point(JsonNode numbers) {
        return new Vector3f(
                numbers.get(0).floatValue(),
                numbers.get(1).floatValue(),
                numbers.get(2).floatValue());
    }

    static List<Vector3f> points(JsonNode list) {
        List<Vector3f> points = new ArrayList<>();
        list.forEach(numbers -> points.add(point(numbers)));
        return points;
    }

    /** Compares a transform with Blender's position, forward and up. */
    static void assertPlaced(Matrix4fc toWorld, JsonNode expected, float tolerance) {
        List<Vector3f> actual = List.of(
                toWorld.getTranslation(new Vector3f()),
                toWorld.transformDirection(new Vector3f(0, 0, -1)),
                toWorld.transformDirection(new Vector3f(0, 1, 0)));
        for (int i = 0; i < 3; i++) {
            assertThat(actual.get(i).distance(point(expected.get(i))))
                    .as(actual + " against " + expected)
                    .isLessThan(tolerance);
        }
    }
}
