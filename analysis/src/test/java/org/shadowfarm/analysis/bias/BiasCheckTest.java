package org.shadowfarm.analysis.bias;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.joml.Vector3f;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shadowfarm.analysis.Frames;
import org.shadowfarm.analysis.Studio;
import org.shadowfarm.analysis.frames.Catalogue;
import org.shadowfarm.analysis.frames.Plane;
import org.shadowfarm.analysis.report.TextReport;
import org.shadowfarm.common.Json;
import org.shadowfarm.common.Progress;
import org.shadowfarm.schema.Field;
import org.shadowfarm.schema.Frame;
import org.shadowfarm.schema.Layout;
import org.shadowfarm.schema.Mask;

class BiasCheckTest {
    private static final List<Frame> SOUND =
            IntStream.rangeClosed(1, 5).mapToObj(new Studio()::render).toList();
    private static final Frame FIRST = SOUND.get(0);

    @TempDir
    Path folder;

    @Test
    void soundDataPassesWithNothingToRemark() {
        Verdict verdict = check(SOUND.toArray(Frame[]::new));

        assertThat(verdict.passed()).isTrue();
        assertThat(verdict.frames())
                .hasSize(5)
                .allMatch(frame -> frame.findings().isEmpty());
        assertThat(verdict.overall().raw().acne()).isGreaterThan(0.1);
        assertThat(verdict.overall().best().acne())
                .isLessThan(verdict.overall().raw().acne() / 20);
    }

    @Test
    void theErrorsAndTheBestBiasAreThoseOfAFrameBuiltToHaveThem() {
        // Lit on the left, where every other row has 1 cm of acne. The last 10 columns' occluder is only 5 mm away.
        Frame wall = Frames.wall(1, new Layout(1, 1, 20, 100));
        Frame frame = Frames.with(
                Frames.with(wall, Field.TARGETS, (size, x, y) -> x < 50 ? 1 : 0),
                Field.FEATURES,
                (channel, x, y) -> channel > 0 ? 1 : x < 50 ? -0.01 * (y % 2) : x < 90 ? -1 : -0.005);

        Verdict.Summary summary = check(frame).overall();

        assertThat(summary.raw().excess()).isCloseTo(0.25, within(1e-9));
        assertThat(summary.raw().missing()).isZero();
        assertThat(summary.raw().signedMean()).isCloseTo(-0.25, within(1e-9));
        assertThat(summary.raw().acne()).isCloseTo(0.24, within(1e-9));
        assertThat(summary.raw().edge()).isCloseTo(0.01, within(1e-9));
        assertThat(summary.best().depthBias()).isCloseTo(0.01, within(1e-4));
        assertThat(summary.best().excess()).isZero();
        assertThat(summary.best().leak()).isCloseTo(0.1, within(1e-9));
    }

    @Test
    void theDisplacementOfAStraightEdgeIsItsDistanceInPixels() {
        Frame wall = Frames.wall(1, new Layout(1, 1, 80, 100));
        Frame frame = Frames.with(
                Frames.with(wall, Field.TARGETS, (size, x, y) -> x < 53 ? 1 : 0),
                Field.FEATURES,
                (channel, x, y) -> channel > 0 ? 1 : x < 50 ? 0 : -1);

        Measurements figures = check(frame).frames().get(0).figures();

        assertThat(figures.displacement()).isCloseTo(3, within(0.01));
        assertThat(figures.growth()).isCloseTo(3, within(0.01));
    }

    @ParameterizedTest
    @CsvSource({"2, 0, px to the right", "0, -2, px up", "-1, 1, px to the left"})
    void aShiftIsNamedWithItsDirection(int right, int down, String words) {
        Frame shifted =
                Frames.with(FIRST, Field.TARGETS, (size, x, y) -> target(FIRST).at(x - right, y - down));

        assertThat(failure(check(shifted), Cause.SHIFTED)).contains(words);
        Shift shift = Shift.fit(new ShadowPair(write(shifted).frames().get(0)));
        assertThat(Math.hypot(shift.right() - right, shift.down() - down)).isLessThan(0.25);
    }

    @ParameterizedTest
    @CsvSource({"false, true, upside down", "true, false, left to right", "true, true, both ways"})
    void aFlipIsNamedWithItsAxis(boolean sideways, boolean upright, String words) {
        Plane target = target(FIRST);
        Frame flipped = Frames.with(
                FIRST,
                Field.TARGETS,
                (size, x, y) ->
                        target.at(sideways ? target.width() - 1 - x : x, upright ? target.height() - 1 - y : y));

        assertThat(failure(check(flipped), Cause.FLIPPED)).contains(words);
    }

    @Test
    void aTargetOfAnotherFrameIsTracedToItOrAtLeastNamedAsSuch() {
        Frame mixed = Frames.with(
                FIRST, Field.TARGETS, (size, x, y) -> target(SOUND.get(4)).at(x, y));

        Verdict verdict = check(mixed, SOUND.get(1), SOUND.get(2), SOUND.get(3), SOUND.get(4));

        assertThat(failure(verdict, Cause.OTHER_FRAME)).contains("frame 5");
        assertThat(verdict.frames()).filteredOn(Verdict.Frame::fails).hasSize(1);
        assertThat(failure(check(mixed), Cause.OTHER_FRAME)).contains("no texel, shift or flip");
    }

    @Test
    void raysThatEndAboveTheSurfaceAreNamedWithTheirHeight() {
        assertThat(failure(check(studio -> studio.lift = 0.05f), Cause.RAY_OFFSET))
                .containsPattern("about (4\\.\\d|5(\\.\\d)?) cm");
    }

    @Test
    void raysThatEndEarlyAreNamedByTheContactShadowsThatTheyLose() {
        Verdict verdict = check(studio -> {
            studio.shortfall = 0.05f;
            studio.width = 384;
            studio.height = 192;
        });

        assertThat(failure(verdict, Cause.RAY_OFFSET)).contains("contact shadows");
    }

    @Test
    void aCoarseShadowMapIsNamed() {
        assertThat(failure(check(studio -> studio.shadowMap = 32), Cause.COARSE_SHADOW_MAP))
                .contains("px wide");
    }

    @Test
    void aViewOutsideTheFrustumIsNamed() {
        assertThat(failure(check(studio -> studio.coverage = 0.5f), Cause.OUTSIDE_FRUSTUM))
                .contains("no shadow map");
    }

    @Test
    void aSceneInCentimetresStandsOutWithoutFailing() {
        Verdict verdict = check(studio -> studio.metres = 100);

        assertThat(verdict.passed()).isTrue();
        assertThat(verdict.frames().get(0).findings())
                .extracting(Finding::cause)
                .containsExactly(Cause.SCENE_SCALE);
    }

    @Test
    void aFrameUnlikeItsTrajectoryStandsOutWithinTheLimits() {
        Studio coarser = new Studio();
        coarser.shadowMap = 128;

        Verdict verdict = check(FIRST, SOUND.get(1), coarser.render(3), SOUND.get(3), SOUND.get(4));

        assertThat(verdict.passed()).isTrue();
        assertThat(verdict.frames())
                .filteredOn(frame -> !frame.findings().isEmpty())
                .extracting(Verdict.Frame::frame)
                .containsExactly(3);
    }

    @Test
    void aCameraThatStandsStillOrCreepsIsNoFault() {
        Studio studio = new Studio();
        studio.eye = frame -> new Vector3f(frame < 3 ? 0 : 0.01f, 2.6f, 3.2f);

        assertThat(check(studio.render(1), studio.render(2), studio.render(3)).passed())
                .isTrue();
    }

    @Test
    void aStraightEdgeThatTheMapRoundsDifferentlyInEachFrameIsNoOtherFrame() {
        // Acne of texels that are 3 px wide, and an edge that frame 1's map puts 1 px off and frame 2's does not.
        Layout layout = new Layout(1, 1, 128, 64);
        float aside = Frames.DISTANCE * (float) Math.sqrt(0.5);
        double texel = 3 * 2 * Frames.DISTANCE / layout.height();
        Frame[] frames = IntStream.of(1, 2)
                .mapToObj(number -> Frames.with(
                        Frames.with(
                                Frames.litFrom(Frames.wall(number, layout), aside, 0, aside - Frames.DISTANCE),
                                Field.TARGETS,
                                (size, x, y) -> x < 32 ? 1 : 0),
                        Field.FEATURES,
                        (channel, x, y) -> channel > 0 ? Math.sqrt(0.5) : x < 30 + number ? 0.23 * texel : -2))
                .toArray(Frame[]::new);

        Verdict verdict = check(frames);

        assertThat(verdict.frames().get(0).figures().texelPixels()).isCloseTo(3, within(0.1));
        assertThat(verdict.frames()).flatMap(Verdict.Frame::findings).noneMatch(Finding::fails);
    }

    @Test
    void aLitFaceWhoseInterpolatedNormalsTurnAwayIsNoFault() {
        Frame wall = Frames.wall(1, new Layout(1, 1, 64, 128));

        Verdict verdict = check(
                Frames.with(wall, Field.FEATURES, (channel, x, y) -> channel == 0 || (channel == 2 && x < 40) ? 0 : 1));

        assertThat(verdict.overall().raw().excess()).isEqualTo(40.0 / 128);
        assertThat(verdict.frames().get(0).findings()).isEmpty();
    }

    @Test
    void theUsersLimitsDecide() {
        Catalogue shifted = write(
                Frames.with(FIRST, Field.TARGETS, (size, x, y) -> target(FIRST).at(x - 2, y)));
        assertThat(BiasCheck.run(shifted, new Limits(0.1, 3, 3, 1, 1, 1), Progress.NONE)
                        .passed())
                .isTrue();

        Verdict strict = BiasCheck.run(write(FIRST), new Limits(0.1, 0.01, 3, 1, 1, 1), Progress.NONE);
        assertThat(failure(strict, Cause.UNEXPLAINED)).contains("limit 0.01 px");
        assertThatThrownBy(() -> new Limits(Double.NaN, 1, 1, 1, 1, 1)).hasMessageContaining("--max-mismatch");
    }

    @Test
    void damageFailsTheCheckByNameAndTheRestIsStillChecked() throws Exception {
        write(FIRST);
        Frames.damageTargets(Frames.write(folder.resolve("b.h5"), "<b>room", List.of(0f), SOUND.get(1)));
        Files.writeString(folder.resolve("c.h5"), "lost");

        Verdict verdict = BiasCheck.run(Catalogue.open(folder), Limits.DEFAULT, Progress.NONE);

        assertThat(verdict.passed()).isFalse();
        assertThat(verdict.frames()).hasSize(1);
        assertThat(TextReport.of(text -> BiasReport.tell(verdict, text))).contains("b.h5", "c.h5", "FAILED");
    }

    @Test
    void dataWithNothingToCompareNeverPasses() throws Exception {
        Frame empty = Frames.wall(1, new Layout(1, 1, 1, 1));
        Arrays.fill(empty.mask().values(), Mask.EMPTY);
        Verdict verdict = check(empty);

        assertThat(verdict.passed()).isFalse();
        assertThat(Files.readString(new BiasReport(folder.resolve("report")).write(verdict)))
                .contains("Nothing in view");
        Catalogue soft = Catalogue.open(Frames.write(folder.resolve("soft.h5"), "room", List.of(2f), FIRST));
        assertThatThrownBy(() -> BiasCheck.run(soft, Limits.DEFAULT, Progress.NONE))
                .hasMessageContaining("Include 0 in --sizes");
    }

    @Test
    void theReportHasPlotsOverlaysAndEveryFramesFigures() throws Exception {
        Path page = new BiasReport(folder.resolve("report")).write(check(studio -> studio.lift = 0.05f));

        assertThat(Files.readString(page))
                .contains("Ray offset too large", "&lt;b&gt;room")
                .doesNotContain("<b>");
        assertThat(page.resolveSibling("figure-3.png")).isNotEmptyFile();
        JsonNode json = Json.MAPPER.readTree(page.resolveSibling("report.json").toFile());
        assertThat(json.get("passed").asText()).isEqualTo("false");
        assertThat(json.at("/trajectories/0/frames/0/findings/0/cause").asText())
                .isEqualTo("ray_offset");
        assertThat(json.at("/trajectories/0/frames/0/raw/acne").asDouble()).isPositive();
    }

    private static Plane target(Frame frame) {
        return Plane.of(frame.floats(Field.TARGETS));
    }

    /** The detail of the first frame's failure, which must be its only one and have this cause. */
    private static String failure(Verdict verdict, Cause cause) {
        List<Finding> findings = verdict.frames().get(0).findings();
        assertThat(verdict.passed()).isFalse();
        assertThat(findings).singleElement().matches(finding -> finding.fails() && finding.cause() == cause);
        return findings.get(0).detail();
    }

    private Verdict check(Consumer<Studio> fault) {
        Studio studio = new Studio();
        fault.accept(studio);
        return check(studio.render(1));
    }

    private Verdict check(Frame... frames) {
        return BiasCheck.run(write(frames), Limits.DEFAULT, Progress.NONE);
    }

    private Catalogue write(Frame... frames) {
        return Catalogue.open(Frames.write(folder.resolve("a.h5"), "<b>room", List.of(0f), frames));
    }
}
