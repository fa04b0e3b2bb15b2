package org.shadowfarm.analysis.penumbra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shadowfarm.analysis.Frames;
import org.shadowfarm.analysis.frames.Catalogue;
import org.shadowfarm.common.Progress;
import org.shadowfarm.schema.Field;
import org.shadowfarm.schema.Frame;
import org.shadowfarm.schema.Layout;

class PenumbraeTest {
    private static final Layout LAYOUT = new Layout(1, 3, 256, 200);

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"21, 3", "90, 5", "180, 6", "24, 3", "24.1, 4", "0, 1"})
    void theDepthFollowsThePapersRule(double pixels, int levels) {
        assertThat(PenumbraModel.levels(pixels)).isEqualTo(levels);
    }

    @Test
    void aThinPlateFollowsSimilarTriangles() {
        assertThat(PenumbraModel.width(4, 1, 1, 4)).isCloseTo(0.5 * 3, within(1e-12));
        assertThat(PenumbraModel.width(4, 4, 4, 4)).isCloseTo(0, within(1e-12));
    }

    @Test
    void aSphereFollowsItsTwoTangentsFromTheEmittersRim() {
        // Lines x = 0.25 - m z touch a sphere of radius 1 at z = 2 where (4 - 1) m^2 - m + (0.0625 - 1) = 0.
        double sumOfSlopes = 1 / 3.0;

        assertThat(PenumbraModel.width(4, 1, 3, 5)).isCloseTo(5 * sumOfSlopes - 0.5, within(1e-12));
        assertThat(PenumbraModel.width(0, 1, 3, 5)).isZero();
    }

    @Test
    void thePercentileIsOfShadowedPixelsAndInPixels() throws Exception {
        // Of 100 shadowed columns, 90 have their occluder at 2 m, 8 at 1.25 m and 2 at 10 cm. A metre is 32 pixels.
        Frame frame = Frames.with(
                Frames.wall(1, LAYOUT), Field.OCCLUDERS, (end, x, y) -> x < 90 ? 2 : x < 98 ? 1.25 : x < 100 ? 0.1 : 0);

        Penumbrae result = measure(frame);

        assertThat(result.sizes()).extracting(Penumbrae.Widths::levels).containsExactly(1, 2, 4);
        assertThat(result.sizes().get(2).pixels()).isEqualTo(100 * 256);
        assertThat(result.sizes().get(2).median()).isCloseTo(16, withinPercentage(0.6));
        assertThat(result.p95()).isCloseTo(35.2, withinPercentage(0.6));
        Path page = new PenumbraReport(folder.resolve("report")).write(result);
        assertThat(Files.readString(page)).contains("--levels " + result.recommendedLevels(), "figure-1.png");
    }

    @Test
    void withoutOccludersOrShadowsItSaysWhatToDo() {
        assertThatThrownBy(() -> measure(Frames.wall(1, LAYOUT))).hasMessageContaining("--extras occluders");
        assertThatThrownBy(() -> measure(Frames.with(Frames.wall(1, LAYOUT), Field.OCCLUDERS, (end, x, y) -> 0)))
                .hasMessageContaining("no penumbra to measure");
    }

    private Penumbrae measure(Frame frame) {
        Path shard = Frames.write(folder.resolve("a.h5"), "room", List.of(0f, 0.8f, 4f), frame);
        return Penumbrae.measure(Catalogue.open(shard), Progress.NONE);
    }
}
