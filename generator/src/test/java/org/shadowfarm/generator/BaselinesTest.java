package org.shadowfarm.generator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.joml.Matrix4f;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.shadowfarm.gpuscene.Props;
import org.shadowfarm.scenes.Emitter;
import org.shadowfarm.scenes.Mesh;
import org.shadowfarm.scenes.Scene;
import org.shadowfarm.scenes.Trajectory;
import org.shadowfarm.scenes.View;
import org.shadowfarm.schema.Field;
import org.shadowfarm.schema.FloatTensor;
import org.shadowfarm.schema.Frame;

/** The baselines on a floor under a straight edge at x = 0, lit from right above that edge. */
class BaselinesTest {
    private static final int SIDE = 96;
    private static final float HALF_VIEW = 0.36f;
    private static final double PIXEL = 2 * HALF_VIEW / SIDE;
    private static final float EMITTER_HEIGHT = 4;
    private static final float HIGH = 2;
    private static final float LOW = 1;
    private static final int POINT = 0;
    private static final int LARGEST = 1;
    private static final double RADIUS = 0.25;

    private static Frame high;
    private static Frame low;
    private static Frame underABulb;
    private static Frame slope;

    @BeforeAll
    static void render(@TempDir Path folder) {
        Matrix4f above = Props.lookingDown(0, EMITTER_HEIGHT, 0);
        Emitter spot = new Emitter.Spot(above, 0.25f);
        high = shoot(folder.resolve("high"), spot, Props.floor(), Props.plate(-9, 0, HIGH, -9, 9));
        low = shoot(folder.resolve("low"), spot, Props.floor(), Props.plate(-9, 0, LOW, -9, 9));
        underABulb =
                shoot(folder.resolve("bulb"), new Emitter.Point(above), Props.floor(), Props.plate(-9, 0, HIGH, -9, 9));
        slope = shoot(folder.resolve("slope"), spot, Props.moved(Props.floor(), new Matrix4f().rotationZ(1)));
    }

    private static Frame shoot(Path folder, Emitter emitter, Mesh... meshes) {
        View view = new View(Props.plan(0.9f, HALF_VIEW), emitter);
        Scene scene = Scene.of("edge", Props.still(meshes), List.of(new Trajectory("still", 1, 5, frame -> view)));
        Map<Setting, String> settings = Map.of(
                Setting.RESOLUTION,
                SIDE + "x" + SIDE,
                Setting.SIZES,
                "0,4",
                Setting.SPP,
                "1",
                Setting.PASSES,
                "1",
                Setting.PERTURBATIONS,
                "0",
                Setting.FILTER_SIGMA,
                "0",
                Setting.SHADOW_MAP,
                emitter instanceof Emitter.Spot ? "256" : "1024",
                Setting.FRAMES,
                "5",
                Setting.EXTRAS,
                "baselines");
        return Shoot.frame(scene, settings, folder, 5);
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.MATCH_ALL, names = "BASELINE_.*")
    void aPointEmitterGivesAStepAtTheEdge(Field method) {
        for (Frame frame : List.of(high, underABulb)) {
            double[] profile = profile(frame, method, POINT);
            for (int column = 0; column < SIDE; column++) {
                if (Math.abs(xOf(column)) > 2 * PIXEL) {
                    assertThat(profile[column]).as("column " + column).isCloseTo(xOf(column) > 0 ? 1 : 0, within(0.01));
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.MATCH_ALL, names = "BASELINE_.*")
    void aLargeEmitterSoftensTheEdgeWithoutMovingIt(Field method) {
        double[] soft = profile(high, method, LARGEST);

        assertThat(IntStream.range(0, SIDE).mapToDouble(column -> soft[column]).sum())
                .isCloseTo(SIDE / 2.0, within(1.0));
        assertThat(softness(soft)).isGreaterThan(softness(profile(high, method, POINT)));
        assertThat(soft[0]).isCloseTo(0, within(0.01));
        assertThat(soft[SIDE - 1]).isCloseTo(1, within(0.01));
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.MATCH_ALL, names = "BASELINE_.*")
    void aSteepPlaneDoesNotShadowItself(Field method) {
        // Moments bound the shadow smoothly, so the tails of the prefilter always leave a trace.
        float least = method == Field.BASELINE_MSM3 || method == Field.BASELINE_MSM9 ? 0.98f : 1;
        for (float visibility : slope.floats(method).values()) {
            assertThat(visibility).isGreaterThanOrEqualTo(least);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"BASELINE_PCSS", "BASELINE_SVGF"})
    void thePenumbraFollowsTheOccludersHeight(Field method) {
        assertThat(rootMeanSquare(high, method, column -> exact(HIGH, column))).isLessThan(0.03);
        assertThat(rootMeanSquare(low, method, column -> exact(LOW, column))).isLessThan(0.03);
    }

    @ParameterizedTest
    @EnumSource(names = {"BASELINE_PCF", "BASELINE_MSM3", "BASELINE_MSM9"})
    void aFixedFilterIsBlindToTheOccludersHeight(Field method) {
        assertThat(profile(low, method, LARGEST)).containsExactly(profile(high, method, LARGEST), within(0.02));
    }

    @Test
    void svgfHasLessErrorThanRoundingToFifthsAlone() {
        double fifths = Math.sqrt(IntStream.range(0, SIDE)
                .mapToDouble(column -> Math.pow(Math.round(5 * exact(HIGH, column)) / 5.0 - exact(HIGH, column), 2))
                .average()
                .orElseThrow());

        assertThat(rootMeanSquare(high, Field.BASELINE_SVGF, column -> exact(HIGH, column)))
                .isLessThan(fifths / 2);
    }

    /** The share of a disc beyond a chord. */
    private static double exact(double height, int column) {
        double t = Math.max(-1, Math.min(1, xOf(column) / (RADIUS * height / (EMITTER_HEIGHT - height))));
        return 0.5 + (t * Math.sqrt(1 - t * t) + Math.asin(t)) / Math.PI;
    }

    private static double xOf(int column) {
        return (column + 0.5) * PIXEL - HALF_VIEW;
    }

    private static double[] profile(Frame frame, Field method, int size) {
        FloatTensor image = frame.floats(method);
        return IntStream.range(0, SIDE)
                .mapToDouble(column -> IntStream.range(0, SIDE)
                        .mapToDouble(row -> image.get(size, row, column))
                        .average()
                        .orElseThrow())
                .toArray();
    }

    private static double softness(double[] profile) {
        return IntStream.range(0, SIDE)
                .mapToDouble(column -> profile[column] * (1 - profile[column]))
                .sum();
    }

    private static double rootMeanSquare(Frame frame, Field method, IntToDoubleFunction expected) {
        float[] image = frame.floats(method).slice(LARGEST).values();
        return Math.sqrt(IntStream.range(0, image.length)
                .mapToDouble(pixel -> Math.pow(image[pixel] - expected.applyAsDouble(pixel % SIDE), 2))
                .average()
                .orElseThrow());
    }
}
