package org.shadowfarm.generator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.joml.Matrix4f;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shadowfarm.gpuscene.Props;
import org.shadowfarm.scenes.Camera;
import org.shadowfarm.scenes.Emitter;
import org.shadowfarm.scenes.Instance;
import org.shadowfarm.scenes.Lens;
import org.shadowfarm.scenes.Mesh;
import org.shadowfarm.scenes.Pose;
import org.shadowfarm.scenes.Scene;
import org.shadowfarm.scenes.Trajectory;
import org.shadowfarm.scenes.View;
import org.shadowfarm.schema.Field;
import org.shadowfarm.schema.Frame;

class DeterminismTest {
    private static final Mesh BLADE = Props.plate(-0.6f, 0.6f, 1, -0.3f, 0.3f);

    private static final Scene SCENE = Scene.of(
            "fan",
            Props.animated(
                    List.of(Props.floor(), BLADE, BLADE),
                    frame -> new Pose(
                            List.of(
                                    new Instance(0, new Matrix4f()),
                                    new Instance(1, new Matrix4f().rotationY(0.3f * frame)),
                                    new Instance(2, new Matrix4f())),
                            Map.of(2, Props.moved(BLADE, new Matrix4f().translation(0, -0.5f, 0.1f * frame))))),
            List.of(new Trajectory(
                    "pan",
                    1,
                    5,
                    frame -> new View(
                            new Camera(
                                    Props.lookingDown(0.05f * frame, 3, 0), new Lens.Perspective(0.8f, 0.1f, 50, 0, 0)),
                            new Emitter.Spot(Props.lookingDown(0.5f, 2.5f, 0.1f * frame), 1)))));

    @TempDir
    Path folder;

    private Frame frameFour(String name, Map<Setting, String> more) {
        Map<Setting, String> given = new HashMap<>(Map.of(
                Setting.RESOLUTION, "37x21", Setting.SPP, "60", Setting.SHADOW_MAP, "128", Setting.EXTRAS, "all"));
        given.putAll(more);
        return Shoot.frame(SCENE, given, folder.resolve(name), 4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"query", "pipeline", "compute"})
    void aFrameIsTheSameAloneAndInARange(String tracer) {
        Frame alone = frameFour("alone", Map.of(Setting.TRACER, tracer, Setting.FRAMES, "4"));
        Frame inRange = frameFour("range", Map.of(Setting.TRACER, tracer, Setting.FRAMES_PER_SHARD, "2"));

        assertThat(alone.floats(Field.TARGETS).values()).contains(new float[] {0, 1}, within(0.01f));
        assertThat(inRange.mask().values()).isEqualTo(alone.mask().values());
        alone.tensors().keySet().stream()
                .filter(field -> field != Field.MASK)
                .forEach(field -> assertThat(inRange.floats(field).values())
                        .as(field.path())
                        .isEqualTo(alone.floats(field).values()));
    }

    @Test
    void anotherSeedChangesSamplesAndPerturbationsButNotTheAuthoredView() {
        Frame first = frameFour("first", Map.of(Setting.FRAMES, "4"));
        Frame second = frameFour("second", Map.of(Setting.FRAMES, "4", Setting.SEED, "1"));

        assertThat(second.floats(Field.TARGETS).values())
                .isNotEqualTo(first.floats(Field.TARGETS).values());
        assertThat(second.floats(Field.FEATURES).slice(1).values())
                .isNotEqualTo(first.floats(Field.FEATURES).slice(1).values());
        assertThat(second.floats(Field.FEATURES).slice(0).values())
                .isEqualTo(first.floats(Field.FEATURES).slice(0).values());
        // Row-major: the translation is the last column.
        assertThat(first.floats(Field.CAMERA_TO_WORLD).get(0, 1, 3)).isEqualTo(3);
        assertThat(first.floats(Field.EMITTER_TO_WORLD).get(0, 1, 3)).isEqualTo(2.5f);
        assertThat(first.floats(Field.PROJECTION).get(0, 3, 2)).isEqualTo(-1);
    }
}
