package org.shadowfarm.raytracer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Matrix4f;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shadowfarm.common.ShadowfarmException;
import org.shadowfarm.common.StopRequest;
import org.shadowfarm.gpuscene.Props;
import org.shadowfarm.gpuscene.Resolution;
import org.shadowfarm.scenes.Geometry;
import org.shadowfarm.scenes.Instance;
import org.shadowfarm.scenes.Mesh;
import org.shadowfarm.scenes.Pose;
import org.shadowfarm.scenes.View;
import org.shadowfarm.vulkan.DeviceInfo;

class KnownAnswersTest {
    @AutoClose
    private static final Rig RIG = new Rig();

    private static final Geometry ROOF_EDGE = Props.still(Props.floor(), Props.plate(-20, 0, 1, -20, 20));

    /** 64 pixels in a row across the edge's shadow, a centimetre each. */
    private static final View ACROSS_THE_EDGE = new View(Props.plan(0.5f, 0.005f), Props.bulb(0, 2, 0));

    static List<Tracer> tracers() {
        return List.of(Tracer.QUERY, Tracer.PIPELINE, Tracer.COMPUTE);
    }

    /** The share of a cone of half angle alpha on the axis's side of a plane through its apex, at beta from the axis. */
    private static double shareOfCone(double alpha, double beta) {
        if (Math.abs(beta) >= alpha) {
            return beta > 0 ? 1 : 0;
        }
        double cutOff = Math.acos(Math.sin(beta) / Math.sin(alpha))
                - Math.cos(alpha) * Math.acos(Math.tan(beta) / Math.tan(alpha));
        return 1 - cutOff / (Math.PI * (1 - Math.cos(alpha)));
    }

    private static double behindTheEdge(int pixel, double radius) {
        return IntStream.range(0, 20)
                .mapToDouble(part -> 0.01 * (pixel - 32 + (part + 0.5) / 20))
                .map(x -> shareOfCone(Math.asin(radius / Math.hypot(x, 2)), Math.atan2(x, 1) - Math.atan2(x, 2)))
                .average()
                .orElseThrow();
    }

    @ParameterizedTest
    @MethodSource("tracers")
    void aSphereBehindAStraightEdgeMatchesTheClosedForm(Tracer tracer) {
        for (boolean exhaustive : List.of(false, true)) {
            Rig.Rendered rendered =
                    RIG.render(tracer, ROOF_EDGE, ACROSS_THE_EDGE, Rig.settings(64, 1, 1500, exhaustive));
            for (int size = 0; size <= 4; size++) {
                double signedError = 0;
                for (int pixel = 0; pixel < 64; pixel++) {
                    double expected = behindTheEdge(pixel, 0.0625 * size);
                    assertThat((double) rendered.plane(size)[pixel])
                            .as("size %d, pixel %d", size, pixel)
                            .isCloseTo(expected, within(0.015));
                    signedError += (rendered.plane(size)[pixel] - expected) / 64;
                }
                assertThat(signedError).isCloseTo(0, within(0.001));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(floats = {0.1f, -0.1f})
    void thePartOfTheEmitterBelowTheSurfacesPlaneIsHidden(float height) {
        Geometry island = Props.still(Props.plate(-1, 1, 0, -1, 1));
        View view = new View(Props.plan(0.5f, 1e-4f), Props.bulb(3, height, 0));

        Rig.Rendered rendered = RIG.render(Tracer.COMPUTE, island, view, Rig.settings(1, 1, 1500, false));

        for (int size = 0; size <= 4; size++) {
            double expected = shareOfCone(Math.asin(0.0625 * size / Math.hypot(3, height)), Math.atan2(height, 3));
            assertThat((double) rendered.plane(size)[0]).isCloseTo(expected, within(0.01));
        }
    }

    @ParameterizedTest
    @MethodSource("tracers")
    void holesLetShadowRaysAndCameraRaysThrough(Tracer tracer) {
        // Solid from -1 to -0.5 and from 0 to 0.5; the shadow is twice as large.
        Geometry geometry = Props.still(Props.floor(), Props.striped(Props.plate(-1, 1, 1, -1, 1), 2));
        TraceSettings settings = Rig.settings(8, 1, 8, false);

        assertThat(RIG.render(tracer, geometry, new View(Props.plan(0.5f, 0.25f), Props.bulb(0, 2, 0)), settings)
                        .plane(0))
                .containsExactly(0, 0, 1, 1, 0, 0, 1, 1);
        assertThat(RIG.render(tracer, geometry, new View(Props.plan(1.5f, 0.25f), Props.bulb(0, 2, 0)), settings)
                        .plane(0))
                .containsExactly(0, 0, 1, 1, 1, 0, 1, 1);
    }

    @ParameterizedTest
    @MethodSource("tracers")
    void shadowsFollowMovedMirroredHiddenAndDeformedInstances(Tracer tracer) {
        Mesh strip = Props.plate(0, 0.25f, 1, -1, 1);
        Geometry geometry = Props.animated(
                List.of(Props.floor(), strip, strip),
                frame -> new Pose(
                        List.of(
                                new Instance(0, new Matrix4f()),
                                new Instance(1, new Matrix4f().translation(0.25f * frame, 0, 0)),
                                new Instance(1, new Matrix4f().scaling(frame == 1 ? 0 : -1, 1, 1)),
                                new Instance(2, new Matrix4f())),
                        Map.of(2, Props.moved(strip, new Matrix4f().translation(-1 + 0.25f * frame, 0, 0)))));
        View view = new View(Props.plan(0.5f, 0.25f), Props.bulb(0, 2, 0));

        List<Rig.Rendered> frames = RIG.renderFrames(tracer, geometry, view, Rig.settings(8, 1, 8, false), 3);

        assertThat(frames.get(0).plane(0)).containsExactly(0, 1, 1, 0, 0, 1, 1, 1);
        assertThat(frames.get(1).plane(0)).containsExactly(1, 0, 1, 1, 1, 0, 1, 1);
        assertThat(frames.get(2).plane(0)).containsExactly(1, 1, 0, 0, 1, 1, 0, 1);
    }

    @ParameterizedTest
    @MethodSource("tracers")
    void theDeviceCountsEveryRayOfTheExhaustivePathAndNoneOnAProvenFloor(Tracer tracer) {
        Geometry open = Props.still(Props.floor());

        Rig.Rendered exhaustive = RIG.render(tracer, open, ACROSS_THE_EDGE, Rig.settings(5, 3, 1500, true));
        Rig.Rendered proven = RIG.render(tracer, open, ACROSS_THE_EDGE, Rig.settings(5, 3, 1500, false));

        assertThat(exhaustive.rays()).isEqualTo(15 * (8 + 4 * 1500));
        assertThat(proven.rays()).isZero();
        assertThat(exhaustive.values()).containsOnly(1);
        assertThat(proven.values()).containsOnly(1);
    }

    @Test
    void theSkyIsLitAndRowZeroIsTheTop() {
        Geometry nearHalf = Props.still(Props.plate(-9, 9, 0, 0, 9));
        View litFromBelow = new View(Props.plan(1, 1), Props.bulb(0, -2, 0));

        assertThat(RIG.render(Tracer.COMPUTE, nearHalf, litFromBelow, Rig.settings(1, 2, 8, false))
                        .plane(4))
                .containsExactly(1, 0);
    }

    @Test
    void anOccluderHalfAMillimetreAboveTheSurfaceCastsItsShadow() {
        Geometry geometry = Props.still(Props.floor(), Props.plate(0, 9, 5e-4f, -9, 9));
        // The camera is between the two.
        View view = new View(Props.plan(2e-4f, 0.5f), Props.bulb(0, 2, 0));

        assertThat(RIG.render(Tracer.COMPUTE, geometry, view, Rig.settings(2, 1, 64, false))
                        .plane(2))
                .containsExactly(new float[] {1, 0}, within(0.01f));
    }

    @Test
    void theFilterIsANormalisedGaussian() {
        TraceSettings settings = new TraceSettings(new Resolution(64, 1), List.of(0f), 8, 8, 0.5f, false, 0);
        double near = Math.exp(-2);
        double far = Math.exp(-8);
        float spill = (float) ((near + far) / (1 + 2 * near + 2 * far));

        float[] row =
                RIG.render(Tracer.COMPUTE, ROOF_EDGE, ACROSS_THE_EDGE, settings).plane(0);

        assertThat(new float[] {row[0], row[31], row[32], row[63]})
                .containsExactly(new float[] {0, spill, 1 - spill, 1}, within(1e-5f));
    }

    @ParameterizedTest
    @MethodSource("tracers")
    void occludersAreTheFirstAndLastSurfaceFromTheEmitter(Tracer tracer) {
        Geometry geometry = Props.still(Props.floor(), Props.plate(-9, 0, 1, -9, 9), Props.plate(-9, 0, 1.5f, -9, 9));
        View view = new View(Props.plan(0.5f, 0.01f), Props.bulb(0, 2, 0));

        float[] planes = RIG.with(
                tracer,
                geometry,
                Rig.settings(2, 1, 8, false),
                (scene, renderer) -> renderer.occluders(view, new StopRequest()).readFloats());

        assertThat(planes).containsExactly(new float[] {0.5f, 0, 1, 0}, within(1e-3f));
    }

    @Test
    void aDeviceThatLacksATracerSaysWhichItHas() {
        DeviceInfo plain =
                new DeviceInfo(0, "Plain", DeviceInfo.Kind.DISCRETE, "", null, "driver", 0, false, false, true, null);
        DeviceInfo pipelineOnly =
                new DeviceInfo(0, "Old", DeviceInfo.Kind.DISCRETE, "", null, "driver", 0, false, true, true, null);
        DeviceInfo software =
                new DeviceInfo(0, "Soft", DeviceInfo.Kind.SOFTWARE, "", null, "driver", 0, true, true, true, null);

        assertThat(Stream.of(plain, pipelineOnly, software).map(Tracer.AUTO::on))
                .containsExactly(Tracer.COMPUTE, Tracer.PIPELINE, Tracer.COMPUTE);
        assertThatThrownBy(() -> Tracer.QUERY.on(pipelineOnly))
                .isInstanceOf(ShadowfarmException.class)
                .hasMessageContainingAll("Old", "'query'", "[pipeline, compute]");
    }
}
