package org.shadowfarm.raytracer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Matrix4f;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.shadowfarm.gpuscene.Props;
import org.shadowfarm.scenes.Emitter;
import org.shadowfarm.scenes.Mesh;
import org.shadowfarm.scenes.View;

/** The default path must estimate the image of {@code --exhaustive}, without bias and with no more noise. */
class AgainstExhaustiveTest {
    @AutoClose
    private static final Rig RIG = new Rig();

    private static final int WIDTH = 48;
    private static final int HEIGHT = 6;

    @SuppressWarnings("ImmutableEnumChecker") // no test changes a mesh
    enum Case {
        THIN_WIRES(Props.bulb(0.1f, 2, 0), wires()),
        ALPHA_MASKED(Props.bulb(0.1f, 2, 0), Props.striped(Props.plate(-0.3f, 0.3f, 0.6f, -1, 1), 5)),
        CONTACT(
                Props.bulb(1.5f, 1, 0.3f),
                Props.moved(Props.plate(0, 0.25f, 0, -1, 1), new Matrix4f().rotationZ(1.2f))),
        EMITTER_ALMOST_TOUCHING(
                Props.bulb(0.02f, 1, 0), Props.plate(-2, 0, 0.749f, -2, 2), Props.plate(-2, 2, 1.251f, -2, 2)),
        GEOMETRY_INSIDE_THE_EMITTER(Props.bulb(0.02f, 1, 0), Props.plate(-2, 0, 0.9f, -2, 2)),
        EMITTER_ON_THE_FLOOR(Props.bulb(0.9f, 0.07f, 0)),
        DEEP_SHADOW_BEHIND_MANY_TRIANGLES(Props.bulb(0, 3, 0), tiles());

        private final Emitter emitter;
        private final List<Mesh> occluders;

        Case(Emitter emitter, Mesh... occluders) {
            this.emitter = emitter;
            this.occluders = List.of(occluders);
        }

        Rig.Rendered render(Tracer tracer, int samples, boolean exhaustive) {
            Mesh[] meshes =
                    Stream.concat(Stream.of(Props.floor()), occluders.stream()).toArray(Mesh[]::new);
            View view = new View(Props.plan(0.5f, 0.1f), emitter);
            return RIG.render(tracer, Props.still(meshes), view, Rig.settings(WIDTH, HEIGHT, samples, exhaustive));
        }
    }

    /** Half a millimetre wide: they hide a few thousandths of the largest emitter. */
    private static Mesh[] wires() {
        return IntStream.range(-2, 3)
                .mapToObj(i -> Props.moved(
                        Props.plate(0, 5e-4f, 1, -2, 2),
                        new Matrix4f().translation(0.2f * i, 0, 0).rotateY(0.2f)))
                .toArray(Mesh[]::new);
    }

    /** A roof of small tiles, one of which is missing. */
    private static Mesh[] tiles() {
        return IntStream.range(0, 900)
                .filter(tile -> tile != 465)
                .mapToObj(tile -> {
                    int column = tile % 30 - 15;
                    int row = tile / 30 - 15;
                    return Props.plate(column / 32f, (column + 1) / 32f, 1, row / 32f, (row + 1) / 32f);
                })
                .toArray(Mesh[]::new);
    }

    private static double[] difference(float[] a, float[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] - b[i]).toArray();
    }

    private static double rms(double[] values) {
        return Math.sqrt(
                DoubleStream.of(values).map(value -> value * value).average().orElseThrow());
    }

    @ParameterizedTest
    @EnumSource(Case.class)
    void theDefaultIsUnbiasedAndNoNoisier(Case scene) {
        // The same seed gives the same sub-pixel positions, so only the emitter's samples differ.
        Rig.Rendered truth = scene.render(Tracer.COMPUTE, 24_000, true);
        Rig.Rendered exhaustive = scene.render(Tracer.COMPUTE, 1500, true);
        assertThat(rms(difference(exhaustive.plane(4), truth.plane(4))))
                .as("the scene has a penumbra")
                .isPositive();

        for (Tracer tracer : KnownAnswersTest.tracers()) {
            Rig.Rendered fast = scene.render(tracer, 1500, false);
            assertThat(fast.rays()).isLessThan(exhaustive.rays());
            assertThat(fast.plane(0)).containsExactly(exhaustive.plane(0));
            for (int size = 1; size <= 4; size++) {
                double[] error = difference(fast.plane(size), truth.plane(size));
                double noise = rms(difference(exhaustive.plane(size), truth.plane(size)));
                // The mean of n errors has a deviation of noise / sqrt(n); the estimate of the noise has one of its
                // own.
                assertThat(DoubleStream.of(error).average().orElseThrow())
                        .as("bias of %s at size %d", tracer, size)
                        .isCloseTo(0, within(4 * noise / Math.sqrt(error.length) + 1e-7));
                assertThat(rms(error))
                        .as("noise of %s at size %d", tracer, size)
                        .isLessThanOrEqualTo(1.2 * noise + 1e-7);
            }
        }
    }
}
