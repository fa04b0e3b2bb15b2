package org.shadowfarm.generator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.joml.Matrix4f;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shadowfarm.gpuscene.Props;
import org.shadowfarm.scenes.Camera;
import org.shadowfarm.scenes.Instance;
import org.shadowfarm.scenes.Lens;
import org.shadowfarm.scenes.Pose;
import org.shadowfarm.scenes.Scene;
import org.shadowfarm.scenes.Trajectory;
import org.shadowfarm.scenes.View;
import org.shadowfarm.schema.Field;
import org.shadowfarm.schema.FloatTensor;
import org.shadowfarm.schema.Frame;

/**
 * A plan view of ten pixels to the metre, which rises by 0.5 m and pans right by 0.2 m each frame. A tile in it slides
 * down the image by 0.3 m, and two roofs above the camera shade its left.
 */
class ExtrasTest {
    private static final int MIDDLE = 20;
    private static final int LEFT = 2;
    private static final int RIGHT = 37;
    private static final float ROOF_TILT = 0.1f;

    private static Frame second;

    @BeforeAll
    static void render(@TempDir Path folder) {
        Scene scene = Scene.of(
                "slide",
                Props.animated(
                        List.of(
                                Props.floor(),
                                Props.plate(-0.5f, 0.5f, 1, -0.5f, 0.5f),
                                Props.plate(-9, -0.1f, 0, -9, 9)),
                        frame -> new Pose(
                                List.of(
                                        new Instance(0, new Matrix4f()),
                                        new Instance(1, new Matrix4f().translation(0, 0, 0.3f * (frame - 2))),
                                        new Instance(2, new Matrix4f().translation(0, 5, 0)),
                                        new Instance(
                                                2,
                                                new Matrix4f()
                                                        .translation(0, 8, 0)
                                                        .rotateX(ROOF_TILT))),
                                Map.of())),
                List.of(new Trajectory(
                        "pan",
                        1,
                        2,
                        frame -> new View(
                                new Camera(
                                        Props.lookingDown(0.2f * (frame - 2), 2 + 0.5f * frame, 0),
                                        new Lens.Orthographic(2, 0, 100, 0, 0)),
                                Props.bulb(0, 10, 0)))));
        second = Shoot.frame(
                scene,
                Map.of(
                        Setting.RESOLUTION,
                        "40x40",
                        Setting.SPP,
                        "8",
                        Setting.SHADOW_MAP,
                        "256",
                        Setting.FRAMES,
                        "2",
                        Setting.EXTRAS,
                        "normals,motion,occluders"),
                folder,
                2);
    }

    @Test
    void motionLeadsToWhereThePointWasAndHoldsItsDepthThere() {
        assertThat(channels(second.floats(Field.MOTION), RIGHT))
                .containsExactly(new float[] {2, 0, 2.5f}, within(1e-3f));
        assertThat(channels(second.floats(Field.MOTION), MIDDLE))
                .containsExactly(new float[] {2, -3, 1.5f}, within(1e-3f));
    }

    @Test
    void bothNormalsAreInTheCamerasViewSpace() {
        float[] floorAndUpperRoof = {0, 0, 1, 0, (float) -Math.sin(ROOF_TILT), (float) Math.cos(ROOF_TILT)};

        assertThat(channels(second.floats(Field.NORMALS).slice(0), LEFT))
                .containsExactly(floorAndUpperRoof, within(3e-3f));
    }

    @Test
    void occludersAreTheNearestAndFarthestFromTheEmitterAndZeroWhereItIsClear() {
        float toFloor = second.floats(Field.DISTANCES).get(0, 1, MIDDLE, LEFT);

        assertThat(channels(second.floats(Field.OCCLUDERS), LEFT))
                .containsExactly(new float[] {0.2f * toFloor, 0.5f * toFloor}, within(3e-3f));
        assertThat(channels(second.floats(Field.OCCLUDERS), RIGHT)).containsOnly(0);
    }

    private static float[] channels(FloatTensor image, int column) {
        float[] values = new float[image.values().length / (40 * 40)];
        for (int channel = 0; channel < values.length; channel++) {
            values[channel] = image.get(channel, MIDDLE, column);
        }
        return values;
    }
}
