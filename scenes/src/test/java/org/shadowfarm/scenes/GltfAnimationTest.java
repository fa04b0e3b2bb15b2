package org.shadowfarm.scenes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.shadowfarm.scenes.Fixtures.assertAt;
import static org.shadowfarm.scenes.Fixtures.assertRefused;
import static org.shadowfarm.scenes.Fixtures.corners;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GltfAnimationTest {
    @TempDir
    Path folder;

    private final Gltf gltf = Gltf.withTriangle().node("{mesh: 0}").rig();

    @ParameterizedTest
    @CsvSource({"STEP, 6, 0", "STEP, 47, 0", "STEP, 48, 8", "LINEAR, 6, 1", "LINEAR, 60, 8"})
    void keysAreHeldOrBlended(String interpolation, int frame, double x) throws IOException {
        gltf.animate(
                "a",
                "0/translation",
                interpolation,
                gltf.floats("SCALAR", 0, 2),
                gltf.floats("VEC3", 0, 0, 0, 8, 0, 0));

        assertAt(corners(gltf.open(folder), frame).get(0), x, 0, 0);
    }

    @Test
    void aCubicSplineReproducesACubic() throws IOException {
        // x = t^3, which arrives at t = 2 with a slope of 12.
        int values = gltf.floats("VEC3", 0, 0, 0, 0, 0, 0, 0, 0, 0, 12, 0, 0, 8, 0, 0, 99, 0, 0);
        Scene scene = gltf.animate("a", "0/translation", "CUBICSPLINE", gltf.floats("SCALAR", 0, 2), values)
                .open(folder);

        assertAt(corners(scene, 12).get(0), 0.125, 0, 0);
        assertAt(corners(scene, 36).get(0), 3.375, 0, 0);
    }

    @Test
    void aRotationTurnsEvenlyAndTheShortWay() throws IOException {
        int turns = gltf.floats("VEC4", 0, 0, 0, 1, 0, 0, -Math.sqrt(0.5), -Math.sqrt(0.5));
        Scene scene = gltf.animate("a", "0/rotation", "LINEAR", gltf.floats("SCALAR", 0, 1), turns)
                .open(folder);

        assertAt(corners(scene, 8).get(1), Math.sqrt(0.75), 0.5, 0);
    }

    @ParameterizedTest
    @ValueSource(doubles = {24, 25, 30, 60, 29.97002997})
    void evenKeysGiveTheRateAndBlendersFrameNumbers(double fps) throws IOException {
        double[] times =
                IntStream.rangeClosed(5, 100).mapToDouble(frame -> frame / fps).toArray();
        double[] places =
                IntStream.range(15, 303).mapToDouble(i -> Math.floor(i / 3.0)).toArray();
        Scene scene = gltf.animate(
                        "a", "1/translation", "STEP", gltf.floats("SCALAR", times), gltf.floats("VEC3", places))
                .open(folder);
        Trajectory trajectory = scene.trajectories().get(0);

        assertThat(scene.fps()).isCloseTo(fps, within(1e-6));
        assertThat(List.of(trajectory.firstFrame(), trajectory.lastFrame())).containsExactly(5, 100);
        for (int frame = 5; frame <= 100; frame++) {
            assertAt(trajectory.viewAt(frame).camera().position(), frame, frame, frame);
        }
    }

    @Test
    void theUsersRateWins() throws IOException {
        gltf.animate(
                "a", "0/translation", "LINEAR", gltf.floats("SCALAR", 0, 2), gltf.floats("VEC3", 0, 0, 0, 8, 0, 0));
        Scene scene = gltf.open(folder, new SceneOptions(null, null, null, 10.0, null, 0, 0, 2));

        assertThat(scene.trajectories().get(0).lastFrame()).isEqualTo(20);
        assertAt(corners(scene, 5).get(0), 2, 0, 0);
    }

    @Test
    void animationsPlayTogetherUnlessTheyDriveTheSameProperty() throws IOException {
        int times = gltf.floats("SCALAR", 0, 1);
        gltf.animate("Walk", "0/translation", "LINEAR", times, gltf.floats("VEC3", 0, 0, 0, 1, 0, 0))
                .animate("Run", "0/translation", "LINEAR", times, gltf.floats("VEC3", 0, 0, 0, 5, 0, 0))
                .animate("Grow", "0/scale", "LINEAR", times, gltf.floats("VEC3", 1, 1, 1, 2, 2, 2));
        Scene first = gltf.open(folder);

        assertAt(corners(first, 24).get(2), 1, 2, 0);
        assertThat(first.notices()).anySatisfy(notice -> assertThat(notice).contains("--animation", "'Run'"));
        assertAt(
                corners(gltf.open(folder, new SceneOptions(null, null, "Run", null, null, 0, 0, 2)), 24)
                        .get(2),
                5,
                2,
                0);
        assertRefused(
                () -> gltf.open(folder, new SceneOptions(null, null, "Fly", null, null, 0, 0, 2)), "'Fly'", "'Walk'");
    }

    @Test
    void pointersAnimateTheLensAndTheCone() throws IOException {
        int times = gltf.floats("SCALAR", 0, 1);
        int angles = gltf.floats("SCALAR", 0.25, 0.75);
        View view = gltf.animate("zoom", "/cameras/0/perspective/yfov", "LINEAR", times, angles)
                .animate(
                        "open", "/extensions/KHR_lights_punctual/lights/0/spot/outerConeAngle", "LINEAR", times, angles)
                .open(folder)
                .trajectories()
                .get(0)
                .viewAt(6);

        assertThat(view.camera().lens()).isEqualTo(new Lens.Perspective(0.375f, 0.1f, 50, 0, 0));
        assertThat(((Emitter.Spot) view.emitter()).outerConeAngle()).isEqualTo(0.375f);
    }
}
