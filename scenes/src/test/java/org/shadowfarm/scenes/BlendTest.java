package org.shadowfarm.scenes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.shadowfarm.scenes.BlenderScripts.assertPlaced;
import static org.shadowfarm.scenes.BlenderScripts.point;
import static org.shadowfarm.scenes.BlenderScripts.points;
import static org.shadowfarm.scenes.Fixtures.assertRefused;
import static org.shadowfarm.scenes.Fixtures.cornerImage;
import static org.shadowfarm.scenes.Fixtures.corners;
import static org.shadowfarm.scenes.Fixtures.gap;
import static org.shadowfarm.scenes.Fixtures.isSolidAt;
import static org.shadowfarm.scenes.Fixtures.open;
import static org.shadowfarm.scenes.Fixtures.write;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.joml.Matrix4f;
import org.joml.Vector3f;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shadowfarm.common.Json;
import org.shadowfarm.scenes.blend.BlendConverter;

/** Holds converted scenes against what Blender itself evaluates: see blend_fixtures.py for what is in them. */
class BlendTest {
    @TempDir
    static Path folder;

    private static Scene stage;
    private static JsonNode expected;

    private static Scene convert(Path file, Map<String, String> settings) {
        Map<String, String> environment = new HashMap<>(System.getenv());
        environment.put("SHADOWFARM_CACHE", folder.resolve("cache").toString());
        environment.putAll(settings);
        return new SceneLoader(SceneOptions.DEFAULT, new BlendConverter(environment)).open(file);
    }

    private static Trajectory trajectory(String name) {
        return stage.trajectories().stream()
                .filter(each -> each.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    @BeforeAll
    static void makeFiles() throws Exception {
        BlenderScripts.run("src/test/blender/blend_fixtures.py", folder, folder.toString());
        expected = Json.MAPPER.readTree(folder.resolve("expected.json").toFile());
        stage = convert(folder.resolve("-my stage.blend"), Map.of());
        assertThat(expected).hasSize(10);
    }

    @Test
    void theRateTheRangeAndTheCutsAreBlenders() {
        Trajectory edit = trajectory("markers-Spot");

        assertThat(stage.fps()).isCloseTo(30 / 1.001, within(1e-4));
        assertThat(stage.trajectories())
                .extracting(Trajectory::name)
                .containsExactlyInAnyOrder("markers-Spot", "markers-Bulb");
        assertThat(List.of(edit.firstFrame(), edit.lastFrame())).containsExactly(3, 12);
        assertThat(IntStream.rangeClosed(3, 12).filter(frame -> !edit.continues(frame)))
                .containsExactly(3, 7, 10);
    }

    @Test
    void everyVertexIsWhereBlenderRendersIt() {
        for (JsonNode frame : expected) {
            List<Vector3f> corners = corners(stage, frame.get("frame").asInt());

            assertThat(gap(corners, points(frame.get("vertices"))))
                    .as("frame " + frame.get("frame"))
                    .isLessThan(1e-4);
            assertThat(corners).hasSize(3 * frame.get("triangles").asInt());
        }
    }

    @Test
    void camerasAndLightsHaveBlendersMatrices() {
        for (JsonNode frame : expected) {
            View view = trajectory("markers-Spot").viewAt(frame.get("frame").asInt());
            Emitter bulb = trajectory("markers-Bulb")
                    .viewAt(frame.get("frame").asInt())
                    .emitter();

            assertPlaced(view.camera().toWorld(), frame.get("camera"), 1e-4f);
            assertPlaced(view.emitter().toWorld(), frame.get("spot"), 1e-4f);
            assertPlaced(bulb.toWorld(), frame.get("bulb"), 1e-4f);
            assertThat(bulb).isInstanceOf(Emitter.Point.class);
            assertThat(((Emitter.Spot) view.emitter()).outerConeAngle())
                    .isCloseTo(frame.get("cone").floatValue() / 2, within(1e-6f));
        }
    }

    @Test
    void pointsLandWhereBlenderPutsThemInTheImage() {
        for (JsonNode frame : expected) {
            Camera camera = trajectory("markers-Spot")
                    .viewAt(frame.get("frame").asInt())
                    .camera();
            Matrix4f toClip = camera.lens().projection(2).mul(camera.toWorld().invert(new Matrix4f()));
            for (JsonNode mark : frame.get("marks")) {
                Vector3f image =
                        toClip.transformProject(point(mark.get(0))).add(1, 1, 0).mul(0.5f, 0.5f, 0);

                assertThat(image.distance(point(mark.get(1))))
                        .as("frame " + frame.get("frame"))
                        .isLessThan(1e-4f);
            }
        }
    }

    @Test
    void whatIsNoSphereIsNamed() {
        assertThat(stage.notices()).singleElement().asString().contains("not spheres", "'Panel'", "'Sun'");
    }

    @Test
    void theFilesOwnScriptDoesNotRun() {
        assertThat(folder.resolve("script-ran")).doesNotExist();
    }

    @Test
    void theMenuEntryExportsTheSameScene() {
        assertThat(corners(open(folder.resolve("from-menu.glb")), 8)).isEqualTo(corners(stage, 8));
    }

    @Test
    void aDriverThatNeedsScriptsIsRefusedRatherThanFrozen() {
        assertRefused(
                () -> convert(folder.resolve("scripted.blend"), Map.of()), "scripted.blend", "needs Python", "add-on");
    }

    @Test
    void aConversionIsKeptUntilAnImageThatCutsHolesChanges() throws IOException {
        Path runs = folder.resolve("runs");
        Path counter = write(
                folder,
                "counting-blender",
                "#!/bin/sh\necho >>\"${0%/*}/runs\"\nexec \"${SHADOWFARM_BLENDER:-blender}\" \"$@\"\n");
        Files.setPosixFilePermissions(counter, PosixFilePermissions.fromString("rwx------"));
        Map<String, String> settings = Map.of("SHADOWFARM_BLENDER", counter.toString());
        Path leaf = folder.resolve("leaf.blend");

        Scene first = convert(leaf, settings);
        assertThat(List.of(isSolidAt(first, -0.5, 0.4), isSolidAt(first, 0.5, 0.4), isSolidAt(first, -0.5, -0.4)))
                .containsExactly(true, false, false);
        assertThat(first.trajectories()).extracting(Trajectory::name).containsExactly("Camera-Light");
        assertThat(convert(leaf, settings).sha256()).isEqualTo(first.sha256());
        assertThat(Files.readAllLines(runs)).hasSize(1);

        write(folder, "leaf.png", cornerImage("png", false));
        assertThat(isSolidAt(convert(leaf, settings), 0.5, 0.4)).isTrue();
        Files.delete(folder.resolve("leaf.png"));
        assertRefused(() -> convert(leaf, settings), "leaf.png", "cuts holes, and is missing");
    }

    @Test
    void aDamagedFileAndAMissingBlenderGetClearErrors() throws IOException {
        byte[] whole = Files.readAllBytes(folder.resolve("leaf.blend"));
        Path cut = write(folder, "cut.BLEND", Arrays.copyOf(whole, whole.length / 2));

        assertRefused(() -> convert(cut, Map.of()), "cut.BLEND", "could not convert it");
        assertRefused(
                () -> convert(cut, Map.of("PATH", folder.toString(), "SHADOWFARM_BLENDER", "")),
                "not on the PATH",
                "SHADOWFARM_BLENDER");
    }
}
