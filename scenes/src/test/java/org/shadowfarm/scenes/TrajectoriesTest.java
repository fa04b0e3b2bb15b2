package org.shadowfarm.scenes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.shadowfarm.scenes.Fixtures.assertAt;
import static org.shadowfarm.scenes.Fixtures.assertCorners;
import static org.shadowfarm.scenes.Fixtures.assertRefused;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.joml.Matrix4f;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrajectoriesTest {
    @TempDir
    Path folder;

    private final Gltf gltf = Gltf.withTriangle().node("{mesh: 0}");

    private Gltf twoOfEach() {
        gltf.rig().add("cameras", "{type: 'orthographic', orthographic: {xmag: 9, ymag: 2, znear: 0, zfar: 7}}");
        return gltf.set("/extensions/KHR_lights_punctual/lights", "[{type: 'spot', spot: {}}, {type: 'point'}]")
                .node("{name: '../Top', camera: 1}")
                .node("{name: 'Bulb', extensions: {KHR_lights_punctual: {light: 1}}}");
    }

    @Test
    void everyCameraIsPairedWithEveryLightUnderANameFitForAFolder() throws IOException {
        List<Trajectory> trajectories = twoOfEach().open(folder).trajectories();

        assertThat(trajectories)
                .extracting(Trajectory::name)
                .containsExactly("Eye-Lamp", "Eye-Bulb", "_._Top-Lamp", "_._Top-Bulb");
        assertThat(trajectories.get(3).viewAt(1).camera().lens()).isEqualTo(new Lens.Orthographic(2, 0, 7, 0, 0));
        assertThat(trajectories.get(3).viewAt(1).emitter()).isInstanceOf(Emitter.Point.class);
    }

    @Test
    void namesNarrowTheChoice() throws IOException {
        assertThat(twoOfEach()
                        .open(folder, new SceneOptions("Eye", "Bulb", null, null, null, 0, 0, 2))
                        .trajectories())
                .extracting(Trajectory::name)
                .containsExactly("Eye-Bulb");
        assertRefused(
                () -> gltf.open(folder, new SceneOptions("Ear", null, null, null, null, 0, 0, 2)), "'Ear'", "'Eye'");
    }

    @Test
    void aCameraKeepsItsPlaceButNotItsParentsScale() throws IOException {
        Camera camera = gltf.rig()
                .node("{children: [1], scale: [-3, 3, 3]}")
                .open(folder)
                .trajectories()
                .get(0)
                .viewAt(1)
                .camera();

        assertThat(camera.toWorld().equals(new Matrix4f().translation(0, 0, 12), 1e-6f))
                .isTrue();
    }

    @Test
    void aFileWithoutCameraOrLightOpensAndSaysHowToGetThem() throws IOException {
        Scene scene = gltf.open(folder);

        assertRefused(scene::requireTrajectories, "no camera and no spot or point light", "ticked", "--random-views");
    }

    @Test
    void aSunIsNoSphere() throws IOException {
        Scene scene = gltf.rig()
                .set("/extensions/KHR_lights_punctual/lights", "[{type: 'directional'}]")
                .open(folder);

        assertRefused(scene::requireTrajectories, "not spheres", "Spot or Point", "'Lamp'");
    }

    @Test
    void rescalingSetsTheLongestSideAndKeepsThePicture() throws IOException {
        Scene scene = gltf.rig().open(folder, new SceneOptions(null, null, null, null, 5.0, 0, 0, 2));
        View view = scene.trajectories().get(0).viewAt(1);

        assertCorners(scene, 1, 0, 0, 0, 5, 0, 0, 0, 5, 0);
        assertAt(view.camera().position(), 0, 0, 20);
        assertAt(view.emitter().position(), 5, 5, 20);
        assertThat(view.camera().lens()).isEqualTo(new Lens.Perspective(0.5f, 0.5f, 250, 0, 0));
    }

    @ParameterizedTest
    @CsvSource({"0.1, 1", "3, 0", "3700, 1"})
    void anImplausibleSizeDrawsAWarning(double side, int warnings) throws IOException {
        Scene scene = gltf.set("/nodes/0/scale", "[" + side + ", 0.01, 1]").open(folder);

        assertThat(scene.notices()).hasSize(warnings).allMatch(notice -> notice.contains("--rescale"));
    }
}
