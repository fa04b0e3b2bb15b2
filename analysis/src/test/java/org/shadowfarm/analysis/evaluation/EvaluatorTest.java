package org.shadowfarm.analysis.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shadowfarm.analysis.Frames;
import org.shadowfarm.analysis.Frames.Pixels;
import org.shadowfarm.analysis.Studio;
import org.shadowfarm.analysis.evaluation.Evaluation.Score;
import org.shadowfarm.analysis.frames.Catalogue;
import org.shadowfarm.analysis.frames.Plane;
import org.shadowfarm.analysis.frames.Predictions;
import org.shadowfarm.analysis.frames.Surface;
import org.shadowfarm.common.Json;
import org.shadowfarm.common.Progress;
import org.shadowfarm.common.ShadowfarmException;
import org.shadowfarm.schema.Field;
import org.shadowfarm.schema.Frame;
import org.shadowfarm.schema.Layout;
import org.shadowfarm.schema.Mask;
import org.shadowfarm.schema.Metadata;

class EvaluatorTest {
    private static final int WIDTH = 32;
    private static final Layout LAYOUT = new Layout(1, 1, 16, WIDTH);
    private static final List<Float> HARD = List.of(0f);

    @TempDir
    Path folder;

    @Test
    void errorsAreMeansOverTheValidPixelsAlone() {
        Frame frame = Frames.with(Frames.wall(1, LAYOUT), Field.TARGETS, (size, x, y) -> 0.5);
        Arrays.fill(frame.mask().values(), 0, 4 * WIDTH, Mask.OUTSIDE);
        Arrays.fill(frame.mask().values(), 4 * WIDTH, 8 * WIDTH, Mask.EMPTY);

        Score score = network(evaluate(number -> (size, x, y) -> y < 8 ? 0 : x < 16 ? 0.75 : 0, frame));

        assertThat(score.mse()).isEqualTo((0.25 * 0.25 + 0.5 * 0.5) / 2);
        assertThat(score.meanError()).isEqualTo(0.375);
        assertThat(score.signedError()).isEqualTo(-0.125);
    }

    @Test
    void ssimOfTwoFlatImagesIsItsLuminanceTermWhateverInvalidPixelsHold() {
        Frame frame = Frames.with(Frames.wall(1, LAYOUT), Field.TARGETS, (size, x, y) -> y < 4 ? 1 : 0.5);
        Arrays.fill(frame.mask().values(), 0, 4 * WIDTH, Mask.OUTSIDE);

        Evaluation result = evaluate(number -> (size, x, y) -> y < 4 ? x % 2 : 0.25, frame);

        assertThat(network(result).ssim()).isCloseTo((0.25 + 1e-4) / (0.3125 + 1e-4), within(2e-4));
        assertThat(result.scores(Method.REFERENCE).get(0).ssim()).isCloseTo(1, within(1e-9));
    }

    @Test
    void ssimOfStripesAndTheirNegativeIsItsStructureTerm() {
        Plane valid = Plane.of(2000, 11, pixel -> 1);
        Plane stripes = Plane.of(2000, 11, pixel -> pixel % 2 == 0 ? 0.4 : 0.6);
        Plane negative = Plane.of(2000, 11, pixel -> 1 - stripes.at(pixel));

        double ssim = new Ssim(valid, stripes).sum(negative) / valid.pixels();

        assertThat(ssim).isCloseTo((-0.02 + 9e-4) / (0.02 + 9e-4), within(1e-3));
    }

    @Test
    void aStillImageUnderAPanningCameraHasNoInstability() {
        IntFunction<Pixels> wallpaper = number -> (size, x, y) -> (x + 3 * number) * 7 % 5 / 4.0;

        assertThat(network(evaluate(wallpaper, moved(1, 3), moved(2, 3))).instability())
                .isZero();
        assertThat(network(evaluate(wallpaper, moved(1, 0), moved(2, 0))).instability())
                .isGreaterThan(1);
    }

    @Test
    void aPatternFixedToTheWorldHasNoInstabilityUnderACameraThatOrbitsIt() {
        Studio studio = new Studio();
        Catalogue data =
                Catalogue.open(Frames.write(folder.resolve("a.h5"), "room", HARD, studio.render(1), studio.render(2)));
        Predictor fixedToTheWorld = frame -> {
            Surface surface = frame.surface();
            return List.of(surface.map(
                    pixel -> 0.5 + surface.cameraToWorld().transformPosition(surface.position(pixel)).x / 10));
        };
        Predictor fixedToTheScreen = frame -> List.of(frame.surface().map(pixel -> pixel % 192 / 192.0));

        assertThat(network(evaluate(data, fixedToTheWorld)).instability()).isLessThan(2e-4);
        assertThat(network(evaluate(data, fixedToTheScreen)).instability()).isGreaterThan(1e-2);
    }

    @Test
    void aStepInBrightnessCostsItsExponentialWithAnAlphaOfThree() {
        Evaluation result = evaluate(number -> (size, x, y) -> number / 4.0, moved(1, 0), moved(2, 0));

        assertThat(result.framePairs()).isOne();
        assertThat(network(result).instability()).isCloseTo(Math.expm1(0.75), within(1e-9));
    }

    @Test
    void pixelsThatLeaveTheImageOrFailOnDepthOrNormalAreRejected() {
        Pixels motion = (channel, x, y) -> channel == 0 ? 8 : channel == 1 ? 0 : y < 8 ? Frames.DISTANCE : 4.5;
        Frame before = Frames.with(moved(1, 0), Field.NORMALS, (axis, x, y) -> axis == (y < 4 ? 0 : 2) ? 1 : 0);
        Frame after = Frames.with(
                Frames.with(moved(2, 0), Field.MOTION, motion), Field.NORMALS, (axis, x, y) -> axis == 2 ? 1 : 0);

        Score score = network(evaluate(number -> (size, x, y) -> number / 4.0, before, after));

        assertThat(score.instability()).isCloseTo(Math.expm1(0.75) * 3 / 4 / 2 / 2, within(1e-9));
    }

    @Test
    void taaAveragesFlickerAndDoesNotDragAnOldValueAlong() {
        Frame[] frames = {moved(1, 0), moved(2, 0), moved(3, 0)};

        Evaluation flicker = evaluate(number -> (size, x, y) -> (x + y + number) % 2, frames);
        Evaluation fading = evaluate(number -> (size, x, y) -> number / 4.0, frames);

        // 0 1 0 becomes 0 0.5 0.5.
        assertThat(network(flicker).instability()).isCloseTo(Math.expm1(3), within(1e-9));
        assertThat(flicker.scores(Method.NETWORK_TAA).get(0).instability())
                .isCloseTo(Math.expm1(1.5) / 2, within(1e-9));
        assertThat(fading.scores(Method.NETWORK_TAA)).isEqualTo(fading.scores(Method.NETWORK));
    }

    @Test
    void framesThatDoNotFollowOnAreNeverPaired() {
        Frame afterCut = Frames.with(moved(4, 0), Field.MOTION, (channel, x, y) -> 0);

        Evaluation result = evaluate(number -> (size, x, y) -> number / 4.0, moved(1, 0), moved(3, 0), afterCut);

        assertThat(network(result).instability()).isNull();
        assertThat(result.methods()).doesNotContainKey(Method.NETWORK_TAA);
        assertThat(result.notes()).anyMatch(note -> note.contains("--extras motion"));
    }

    @Test
    void theReportAndItsJsonHaveTheNetworksShareOfEachBaseline() throws Exception {
        Layout layout = new Layout(1, 3, 16, WIDTH);
        List<Float> sizes = List.of(0f, 1f, 4f);
        Frame frame = Frames.with(Frames.wall(1, layout), Field.BASELINE_PCSS, (size, x, y) -> size == 2 ? 0 : 0.5);
        Catalogue data = Catalogue.open(Frames.write(folder.resolve("a.h5"), "<b>room", sizes, frame));
        Path stored = Frames.write(
                folder.resolve("p.h5"), "<b>room", sizes, Frames.predictions(1, layout, (size, x, y) -> 0.75));
        EvaluationReport report = new EvaluationReport(folder.resolve("report"), data);

        Path page = report.write(
                Evaluator.evaluate(data, Predictor.stored(Predictions.open(stored, data)), report, Progress.NONE));

        JsonNode json = Json.MAPPER.readTree(page.resolveSibling("report.json").toFile());
        assertThat(json.at("/methods/pcss/2/size").asDouble()).isEqualTo(4);
        assertThat(json.at("/methods/pcss/2/mse").asDouble()).isEqualTo(1);
        assertThat(json.at("/network_shares/hard/pcss").asDouble()).isEqualTo(0.0625 / 0.25);
        assertThat(json.at("/network_shares/soft/pcss").asDouble()).isEqualTo(0.0625 / 0.625);
        assertThat(Files.readString(page))
                .contains("&lt;b&gt;room", "figure-2.png")
                .doesNotContain("<b>");
    }

    @Test
    void aBaselineThatOnlySomeFramesHaveIsLeftOut() {
        Frames.write(
                folder.resolve("a.h5"),
                "a",
                HARD,
                Frames.with(Frames.wall(1, LAYOUT), Field.BASELINE_PCSS, (size, x, y) -> 0));
        Frames.write(folder.resolve("b.h5"), "b", HARD, Frames.wall(1, LAYOUT));

        Evaluation result = evaluate(
                Catalogue.open(folder), frame -> List.of(frame.surface().map(pixel -> 1)));

        assertThat(result.methods()).containsOnlyKeys(Method.SHADOW_MAP, Method.NETWORK, Method.REFERENCE);
        assertThat(result.notes()).anyMatch(note -> note.contains("--extras baselines"));
    }

    @Test
    void predictionsOfOtherDataOrOfTooFewFramesAreRefused() {
        Catalogue data =
                Catalogue.open(Frames.write(folder.resolve("a.h5"), withMap(1024), HARD, moved(1, 0), moved(2, 0)));
        Frame first = Frames.predictions(1, LAYOUT, (size, x, y) -> 1);
        Path otherMap = Frames.write(folder.resolve("other.h5"), withMap(2048), HARD, first);
        Path few = Frames.write(folder.resolve("few.h5"), withMap(1024), HARD, first);

        assertThatThrownBy(() -> Predictions.open(otherMap, data)).hasMessageContaining("were not made from");
        assertThatThrownBy(() -> evaluate(data, Predictor.stored(Predictions.open(few, data))))
                .isInstanceOf(ShadowfarmException.class)
                .hasMessageContaining("no prediction for room / walk, frame 2 at size 0");
    }

    @Test
    void aDamagedShardStopsTheEvaluationInsteadOfShrinkingIt() throws Exception {
        Frames.write(folder.resolve("a.h5"), "room", HARD, Frames.wall(1, LAYOUT));
        Files.writeString(folder.resolve("b.h5"), "lost");

        assertThatThrownBy(() -> evaluate(Catalogue.open(folder), frame -> List.of()))
                .hasMessageContaining("b.h5 is damaged");
    }

    private static Metadata withMap(int side) {
        var settings = Json.MAPPER.createObjectNode().put("shadow-map", side);
        return new Metadata(settings, "room", "", "walk", "", "", "", "", "", List.of());
    }

    /** A wall whose points lay this many pixels further right one frame earlier. */
    private static Frame moved(int number, double pixels) {
        double[] motion = {pixels, 0, Frames.DISTANCE};
        return Frames.with(Frames.wall(number, LAYOUT), Field.MOTION, (channel, x, y) -> motion[channel]);
    }

    private Evaluation evaluate(IntFunction<Pixels> network, Frame... frames) {
        return evaluate(
                Catalogue.open(Frames.write(folder.resolve("a.h5"), "room", HARD, frames)),
                frame -> List.of(frame.surface()
                        .map(pixel -> network.apply(frame.number()).at(0, pixel % WIDTH, pixel / WIDTH))));
    }

    private static Evaluation evaluate(Catalogue data, Predictor network) {
        return Evaluator.evaluate(data, network, Evaluator.Observer.NONE, Progress.NONE);
    }

    private static Score network(Evaluation result) {
        return result.scores(Method.NETWORK).get(0);
    }
}
