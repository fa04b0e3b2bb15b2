package org.shadowfarm.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.joml.Vector3f;
import org.junit.jupiter.api.Test;
import org.shadowfarm.common.StopRequest;
import org.shadowfarm.generator.Setting;
import org.shadowfarm.generator.Settings;
import org.shadowfarm.generator.Worker;
import org.shadowfarm.scenes.Mesh;
import org.shadowfarm.vulkan.DeviceChoice;

/** That the benchmark measures the work it names. Its times are not judged here. */
class MeasurementsTest {
    private static final Workload TINY = Workload.open(
            null,
            Settings.of(Map.of(
                    Setting.RESOLUTION,
                    "16x8",
                    Setting.SHADOW_MAP,
                    "64",
                    Setting.SPP,
                    "64",
                    Setting.PERTURBATIONS,
                    "0")));

    @Test
    void aFramesCostHasItsStagesItsRaysAndItsShard() {
        try (Worker worker = new Worker(DeviceChoice.BEST, new StopRequest())) {
            FrameCost cost = FrameCost.measure(worker, TINY, Optional.empty());

            assertThat(cost.stageSeconds()).containsKey("read-back");
            assertThat(cost.shadowRays()).isBetween(1L, 16L * 8 * 64 * 5);
            assertThat(cost.shardBytes()).isPositive();
            assertThat(printed(cost)).startsWith("gallery, frame 1, 16x8").contains("shadow rays");
        }
    }

    @Test
    void cyclesIsLeftOutWhereItWouldDoOtherWork() {
        Workload defaults = new Workload(null, TINY.scene(), Settings.of(Map.of()));

        assertThat(Cycles.unfitFor(defaults)).isEmpty();
        assertThat(Cycles.unfitFor(TINY)).contains("it cannot follow --spp");
        assertThat(Cycles.unfitFor(new Workload(Path.of("room.obj"), defaults.scene(), defaults.settings())))
                .isPresent();
    }

    @Test
    void tenTimesTheTrianglesCoverTheSameSurface() {
        Mesh mesh = TINY.scene().geometry().meshes().get(0);
        Mesh finer = Tessellation.tenfold(mesh);

        assertThat(finer.triangleCount()).isEqualTo(10 * mesh.triangleCount());
        assertThat(area(finer) / area(mesh)).isCloseTo(1, within(1e-4));
    }

    @Test
    void theFarmsJobIsHalfDoneAndHalfPending() {
        FarmCost cost = FarmCost.measure(new FarmCost.Printers((plan, out) -> {}, (status, out) -> {}), 10);

        assertThat(printed(cost))
                .startsWith("A job of 1000 tasks, 500 done and 500 pending; and as a multiple of one of 100 tasks");
    }

    private static double area(Mesh mesh) {
        return IntStream.range(0, mesh.triangleCount())
                .mapToDouble(triangle -> {
                    Vector3f first = corner(mesh, 3 * triangle);
                    return corner(mesh, 3 * triangle + 1)
                                    .sub(first)
                                    .cross(corner(mesh, 3 * triangle + 2).sub(first))
                                    .length()
                            / 2;
                })
                .sum();
    }

    private static Vector3f corner(Mesh mesh, int index) {
        int at = 3 * mesh.indices()[index];
        return new Vector3f(mesh.positions()[at], mesh.positions()[at + 1], mesh.positions()[at + 2]);
    }

    private static String printed(Measurement measurement) {
        StringWriter text = new StringWriter();
        measurement.print(new PrintWriter(text));
        return text.toString();
    }
}
