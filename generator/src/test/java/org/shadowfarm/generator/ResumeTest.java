package org.shadowfarm.generator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shadowfarm.common.Progress;
import org.shadowfarm.common.ShadowfarmException;
import org.shadowfarm.common.StopRequest;
import org.shadowfarm.scenes.Scene;
import org.shadowfarm.scenes.Scenes;
import org.shadowfarm.schema.ShardVerifier;
import org.shadowfarm.vulkan.DeviceChoice;

/** What a worker leaves on disk when its work ends early. */
class ResumeTest {
    private static final Settings SETTINGS = Settings.of(Map.of(
            Setting.RESOLUTION,
            "16x8",
            Setting.SPP,
            "4",
            Setting.SIZES,
            "0,2",
            Setting.SHADOW_MAP,
            "32",
            Setting.PERTURBATIONS,
            "0",
            Setting.FRAMES,
            "1:10",
            Setting.FRAMES_PER_SHARD,
            "4",
            Setting.CAMERA,
            "Wide",
            Setting.EMITTER,
            "Key"));
    private static final Scene SCENE = Scenes.builtIn(SETTINGS.sceneOptions());

    @AutoClose
    static Worker worker = new Worker(DeviceChoice.BEST, new StopRequest());

    @TempDir
    Path folder;

    private Assignment assignment() {
        return Assignment.allOf(SCENE, SETTINGS, folder, "").get(0);
    }

    private List<List<Integer>> shards() {
        List<SceneFolder.Stored> shards = assignment().folder().shards("Wide-Key");
        assertThat(shards)
                .allSatisfy(
                        shard -> assertThat(ShardVerifier.verify(shard.path())).isEmpty());
        assertThat(FakeShards.filesIn(folder)).hasSameSizeAs(shards);
        return shards.stream().map(SceneFolder.Stored::frames).toList();
    }

    private static Progress each(LongConsumer action) {
        return (done, total) -> action.accept(done);
    }

    private static Progress after(int frames, Runnable action) {
        return each(done -> {
            if (done == frames) {
                action.run();
            }
        });
    }

    @Test
    void aStopKeepsEveryFinishedFrameAndTheNextRunMakesOnlyTheRest() {
        StopRequest stop = new StopRequest();
        try (Worker stopped = new Worker(DeviceChoice.BEST, stop)) {
            assertThatThrownBy(() -> stopped.run(assignment(), after(6, stop::request)))
                    .hasFieldOrPropertyWithValue("kind", ShadowfarmException.Kind.INTERRUPTED);
        }
        assertThat(shards()).containsExactly(List.of(1, 2, 3, 4), List.of(5, 6));

        Worker.Outcome outcome = worker.run(assignment(), Progress.NONE);

        assertThat(List.of(outcome.rendered(), outcome.skipped())).containsExactly(4, 6);
        assertThat(shards()).containsExactly(List.of(1, 2, 3, 4), List.of(5, 6), List.of(7, 8, 9, 10));
    }

    @Test
    void aFailureWhileRenderingKeepsTheFinishedFramesAndNoOther() {
        ShadowfarmException lost = ShadowfarmException.failed("The device was lost.");

        assertThatThrownBy(() -> worker.run(assignment(), after(5, () -> {
                    throw lost;
                })))
                .isSameAs(lost);

        assertThat(shards()).containsExactly(List.of(1, 2, 3, 4), List.of(5));
    }

    @Test
    void framesThatCannotBeSavedMakeAFailureOfAnInterruption() throws IOException {
        Files.createFile(folder.resolve("Wide-Key"));

        assertThatThrownBy(() -> worker.run(assignment(), after(2, () -> {
                    throw ShadowfarmException.interrupted("Interrupted.");
                })))
                .hasFieldOrPropertyWithValue("kind", ShadowfarmException.Kind.FAILED)
                .hasMessageStartingWith("Cannot write");
    }

    /** A SIGKILL costs what is not on disk: here the shard that is being written, while two more frames are under way. */
    @Test
    void renderingNeverRunsAShardAheadOfTheDisk() {
        worker.run(
                assignment(),
                each(done -> assertThat(10 - assignment().missing().size())
                        .isGreaterThanOrEqualTo((int) (done - 2) / 4 * 4)));

        assertThat(shards()).hasSize(3);
    }

    @Test
    void aSecondWorkerThatIsCutShortLeavesEachFrameInOneShard() {
        // The second does all of its work, cut into other shards, while the first is in the middle of its own.
        Assignment second = Assignment.allOf(
                        SCENE, SETTINGS.with(Setting.FRAMES, "2:7").with(Setting.FRAMES_PER_SHARD, "5"), folder, "")
                .get(0);
        try (Worker other = new Worker(DeviceChoice.BEST, new StopRequest())) {
            worker.run(
                    assignment(),
                    after(
                            2,
                            () -> assertThat(other.run(second, Progress.NONE).rendered())
                                    .isEqualTo(6)));
        }

        assertThat(shards().stream().flatMap(List::stream))
                .containsExactlyElementsOf(assignment().frames());
    }
}
