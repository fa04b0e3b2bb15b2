package org.shadowfarm.rasterizer;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.FloatBuffer;
import java.util.List;
import java.util.stream.IntStream;
import org.joml.Matrix3f;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shadowfarm.gpuscene.Props;
import org.shadowfarm.gpuscene.Resolution;
import org.shadowfarm.scenes.Camera;
import org.shadowfarm.scenes.Emitter;
import org.shadowfarm.scenes.Lens;
import org.shadowfarm.scenes.View;

class JitterTest {
    private static final RasterSettings RASTER = new RasterSettings(new Resolution(5, 1), 100, false, false);

    /** Both have a field of view of a right angle. */
    private static final View VIEW = new View(
            new Camera(Props.lookingDown(1, 2, 3), new Lens.Perspective((float) Math.PI / 2, 0.1f, 100, 0, 0)),
            new Emitter.Spot(Props.lookingDown(4, 5, 6), (float) Math.PI / 4));

    /** The medians over the three pixels that hit something are d = 3 and z_f = 10. */
    private static final FloatBuffer DISTANCES = FloatBuffer.wrap(new float[] {0, 90, 3, 0, 1, 0, 10, 2, 0, 70});

    @ParameterizedTest
    @CsvSource({"1, 4", "1, 0", "0.5, 2"})
    void offsetsFillTheirBoundsAndNeverLeaveThem(float scale, float largestSize) {
        Jitter jitter = new Jitter(RASTER, 3, scale, largestSize, 0);
        List<View> views = IntStream.range(0, 200)
                .boxed()
                .flatMap(frame -> jitter.around(VIEW, DISTANCES, frame).stream())
                .toList();
        double halfPixel = scale * 3.0;
        double texel = scale * 0.2 * (1 + largestSize / 4);

        assertThat(views).hasSize(600);
        assertThat(views.stream()
                        .mapToDouble(view -> view.camera().position().distance(1, 2, 3))
                        .max()
                        .orElseThrow())
                .isBetween(0.97 * halfPixel, 1.0001 * halfPixel);
        assertThat(views.stream()
                        .mapToDouble(view -> view.emitter().position().distance(4, 5, 6))
                        .max()
                        .orElseThrow())
                .isBetween(0.97 * texel, 1.0001 * texel);
        assertThat(views)
                .allMatch(view -> new Matrix3f(view.camera().toWorld())
                        .equals(new Matrix3f(VIEW.camera().toWorld()), 0));
    }

    @Test
    void offsetsDependOnSeedAndFrameAlone() {
        List<View> views = new Jitter(RASTER, 3, 1, 4, 5).around(VIEW, DISTANCES, 9);

        assertThat(views).doesNotHaveDuplicates().isEqualTo(new Jitter(RASTER, 3, 1, 4, 5).around(VIEW, DISTANCES, 9));
        assertThat(views).doesNotContainAnyElementsOf(new Jitter(RASTER, 3, 1, 4, 6).around(VIEW, DISTANCES, 9));
        assertThat(views).doesNotContainAnyElementsOf(new Jitter(RASTER, 3, 1, 4, 5).around(VIEW, DISTANCES, 10));
    }

    @Test
    void aViewOfNothingStaysWhereItIs() {
        assertThat(new Jitter(RASTER, 2, 1, 4, 0).around(VIEW, FloatBuffer.allocate(10), 1))
                .extracting(view -> view.camera().position())
                .containsExactly(VIEW.camera().position(), VIEW.camera().position());
    }
}
