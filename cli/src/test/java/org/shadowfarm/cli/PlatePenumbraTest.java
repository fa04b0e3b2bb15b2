package org.shadowfarm.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.joml.Matrix4f;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shadowfarm.analysis.frames.Catalogue;
import org.shadowfarm.analysis.frames.FrameRef;
import org.shadowfarm.analysis.frames.Plane;
import org.shadowfarm.analysis.penumbra.Penumbrae;
import org.shadowfarm.common.Progress;
import org.shadowfarm.common.StopRequest;
import org.shadowfarm.generator.Assignment;
import org.shadowfarm.generator.Setting;
import org.shadowfarm.generator.Settings;
import org.shadowfarm.generator.Worker;
import org.shadowfarm.scenes.Camera;
import org.shadowfarm.scenes.Emitter;
import org.shadowfarm.scenes.Geometry;
import org.shadowfarm.scenes.Instance;
import org.shadowfarm.scenes.Lens;
import org.shadowfarm.scenes.Mesh;
import org.shadowfarm.scenes.Scene;
import org.shadowfarm.scenes.Trajectory;
import org.shadowfarm.scenes.View;
import org.shadowfarm.schema.Field;
import org.shadowfarm.vulkan.DeviceChoice;

/** The model against the tracer: a plate's edge right below the emitter, seen from between the plate and the floor. */
class PlatePenumbraTest {
    private static final int WIDTH = 160;
    private static final Settings SETTINGS = Settings.of(Map.of(
            Setting.RESOLUTION, WIDTH + "x8",
            Setting.SIZES, "2,4",
            Setting.SPP, "256",
            Setting.PERTURBATIONS, "0",
            Setting.SHADOW_MAP, "64",
            Setting.FILTER_SIGMA, "0",
            Setting.EXTRAS, "occluders"));

    @TempDir
    Path folder;

    @Test
    void theModelsWidthIsTheTracedOneAtEveryHeightAndSize() {
        try (Worker worker = new Worker(DeviceChoice.named(null), new StopRequest())) {
            for (float height : new float[] {1, 2, 2.8f}) {
                Path out = folder.resolve("plate-" + height);
                worker.run(Assignment.allOf(plateAt(height), SETTINGS, out, "").get(0), Progress.NONE);
                Catalogue data = Catalogue.open(out);

                Penumbrae modelled = Penumbrae.measure(data, Progress.NONE);

                for (int size = 0; size < 2; size++) {
                    assertThat(modelled.sizes().get(size).median())
                            .as("size %d at %s m", 2 + 2 * size, height)
                            .isGreaterThan(8)
                            .isCloseTo(tracedWidth(data.frames().get(0), size), withinPercentage(5));
                }
            }
        }
    }

    /** Behind a straight edge, a disc's visibility v has the integral of v (1 - v) = 64 / (45 pi^2) of the width. */
    private static double tracedWidth(FrameRef frame, int size) {
        Plane target = frame.plane(Field.TARGETS, size);
        double sum = 0;
        for (float visibility : target.values()) {
            sum += visibility * (1 - visibility);
        }
        return sum / target.height() * 45 * Math.PI * Math.PI / 64;
    }

    private static Scene plateAt(float height) {
        Mesh square = new Mesh(
                "square",
                new float[] {0, 0, -5, 10, 0, -5, 10, 0, 5, 0, 0, 5},
                null,
                new int[] {0, 1, 2, 0, 2, 3},
                null);
        Geometry geometry = Geometry.still(
                List.of(square),
                List.of(
                        new Instance(0, new Matrix4f().translation(-5, 0, 0)),
                        new Instance(0, new Matrix4f().translation(0, height, 0))));
        View view = new View(
                new Camera(downFrom(0.5f), new Lens.Perspective(0.14f, 0.01f, 10, 0, 0)),
                new Emitter.Spot(downFrom(4), 0.5f));
        return Scene.of("plate", geometry, List.of(new Trajectory("still", 1, 1, frame -> view)));
    }

    private static Matrix4f downFrom(float height) {
        return new Matrix4f().translation(0, height, 0).rotateX((float) -Math.PI / 2);
    }
}
