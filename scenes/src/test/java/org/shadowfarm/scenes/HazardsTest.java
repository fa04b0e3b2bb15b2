package org.shadowfarm.scenes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.joml.Matrix4f;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shadowfarm.common.StopRequest;
import org.shadowfarm.scenes.input.AlphaImage;

/** A wall whose face is the plane z = 0, seen from z = 4 through a window that is 4 m by 2 m there. */
class HazardsTest {
    private static final Geometry WALL = new Blocks().add(0, 0, -1, 50, 50, 1).geometry();
    private static final Lens LENS = new Lens.Perspective((float) (2 * Math.atan(0.25)), 0.1f, 100, 0, 0);
    private static final Camera CAMERA = new Camera(at(0, 4), LENS);
    private static final Emitter BULB = new Emitter.Point(at(0, 4));

    private static Matrix4f at(double x, double z) {
        return new Matrix4f().translation((float) x, 0, (float) z);
    }

    private static List<String> find(Geometry geometry, int frames, IntFunction<View> views) {
        return new Hazards(geometry, 2, 0.25)
                .find(
                        new Trajectory("t", 1, frames, views),
                        IntStream.rangeClosed(1, frames).boxed().toList(),
                        new StopRequest());
    }

    @Test
    void aSoundViewDrawsNoWarning() {
        assertThat(find(WALL, 1, frame -> new View(CAMERA, BULB))).isEmpty();
    }

    @Test
    void theFramesWhoseViewLeavesTheFrustumAreNamed() {
        // The frustum is 8 m wide on the wall, so it holds the view while the light is within 2 m of the axis.
        double[] places = {0, 1.95, 2.05, 4, 0, -2.05};
        List<String> warnings = find(
                WALL, 6, frame -> new View(CAMERA, new Emitter.Spot(at(places[frame - 1], 4), (float) (Math.PI / 4))));

        assertThat(warnings).singleElement().asString().contains("frustum on frames 3-4, 6: up to 50%");
    }

    @ParameterizedTest
    @CsvSource({"0.45, 0", "0.55, 1"})
    void lensShiftMovesWhatIsSeen(float shift, int warnings) {
        Emitter spot = new Emitter.Spot(at(0, 4), (float) Math.atan(0.75));
        for (Lens lens : List.of(
                new Lens.Perspective((float) (2 * Math.atan(0.25)), 0.1f, 100, shift, 0),
                new Lens.Orthographic(1, 0.1f, 100, shift, 0))) {
            assertThat(find(WALL, 1, frame -> new View(new Camera(at(0, 4), lens), spot)))
                    .hasSize(warnings);
        }
    }

    @Test
    void anEmitterTouchesWhatIsWithinItsRadius() {
        List<String> warnings =
                find(WALL, 2, frame -> new View(CAMERA, new Emitter.Point(at(0, frame == 1 ? 0.26 : 0.24))));

        assertThat(warnings).singleElement().asString().contains("touches geometry on frame 2,", "0.250 m");
    }

    @Test
    void aCameraThatLooksAwayOrClipsAllSeesNothing() {
        List<Camera> cameras = List.of(
                new Camera(at(0, 4).rotateY((float) Math.PI), LENS),
                new Camera(at(0, 4), new Lens.Perspective(0.5f, 0.1f, 3.9f, 0, 0)));

        assertThat(find(WALL, 2, frame -> new View(cameras.get(frame - 1), BULB)))
                .singleElement()
                .asString()
                .contains("sees nothing on frames 1-2");
    }

    @Test
    void aShadeAroundTheLightIsFoundUnlessItIsTransparent() {
        Geometry shaded = new Blocks()
                .add(0, 0, -1, 50, 50, 1)
                .add(0, 0, 6, 0.5, 0.5, 0.5)
                .geometry();
        View view = new View(CAMERA, new Emitter.Point(at(0.4, 6)));
        Mesh glass = new Mesh(
                "glass",
                Blocks.CUBE.positions(),
                null,
                Blocks.CUBE.indices(),
                new AlphaMask(AlphaImage.OPAQUE_TEXTURE, new float[24], 0.5f));
        List<Instance> placed = shaded.poseAt(1).instances();
        Geometry clear = Geometry.still(
                List.of(Blocks.CUBE, glass),
                List.of(placed.get(0), new Instance(1, placed.get(1).toWorld())));

        assertThat(find(shaded, 1, frame -> view)).hasSize(2).last().asString().contains("is in shadow on frame 1");
        assertThat(find(clear, 1, frame -> view)).isEmpty();
    }

    @Test
    void movingGeometryIsCheckedWhereItIsOnEachFrame(@TempDir Path folder) throws IOException {
        Gltf gltf = Gltf.withTriangle()
                .node("{mesh: 0, scale: [3, 3, 3]}")
                .node("{mesh: 0}")
                .rig();
        // It passes through the light, at (1, 1, 4), at 0.125 m per frame.
        gltf.animate(
                "a",
                "1/translation",
                "LINEAR",
                gltf.floats("SCALAR", 0, 1),
                gltf.floats("VEC3", .9, .9, 2.45, .9, .9, 5.45));
        Scene scene = gltf.open(folder);
        Inspection inspection = Inspection.of(scene, new Hazards(scene.geometry(), 2, 0.25));

        assertThat(inspection.trajectories().get(0).warnings())
                .anySatisfy(warning -> assertThat(warning).contains("touches geometry on frames 11-14,"));
    }

    @Test
    void aStopRequestEndsTheSearch() {
        StopRequest stop = new StopRequest();
        stop.request();
        Trajectory trajectory = new Trajectory("t", 1, 1, frame -> new View(CAMERA, BULB));

        assertThatThrownBy(() -> new Hazards(WALL, 2, 0.25).find(trajectory, List.of(1), stop))
                .hasMessageContaining("Interrupted");
    }
}
