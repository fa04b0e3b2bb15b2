package org.shadowfarm.generator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.shadowfarm.generator.FakeShards.RECIPE;
import static org.shadowfarm.generator.FakeShards.SETTINGS;
import static org.shadowfarm.generator.FakeShards.TRAJECTORY;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shadowfarm.common.AtomicFiles;

class SceneFolderTest {
    private static final List<Integer> FRAMES = List.of(1, 2, 3, 4);

    @TempDir
    Path path;

    private SceneFolder folder;
    private Path shard;

    @BeforeEach
    void publishTwoFrames() {
        folder = new SceneFolder(path, RECIPE);
        shard = FakeShards.publish(folder, new FrameRun(1, 2, 1));
    }

    private SceneFolder with(Settings settings) {
        return new SceneFolder(path, Recipe.of(settings, RECIPE.sceneSha256(), RECIPE.split()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            spp|16|spp is 1500 there, 16 now
            seed|1|seed is 0 there, 1 now
            sizes|0,2|sizes is [0.0] there, [0.0,2.0] now
            extras|motion|extras is [] there, ["motion"] now
            fps|30|fps is not set there, 30.0 now
            """)
    void otherSettingsAreRefusedByNameEvenForAnotherTrajectory(String key, String value, String difference) {
        SceneFolder other = with(SETTINGS.with(Setting.named(key).orElseThrow(), value));

        assertThatThrownBy(() -> other.prepare("another", FRAMES)).hasMessageContainingAll(path.toString(), difference);
        assertThat(FakeShards.filesIn(path)).containsExactly(shard);
    }

    @Test
    void aChangedSceneOrSplitIsRefused() {
        assertThatThrownBy(new SceneFolder(path, Recipe.of(SETTINGS, "b".repeat(64), "train"))::requireSameRecipe)
                .hasMessageContaining(
                        "the scene has changed or is another one (SHA-256 aaaaaaaaaaaa there, bbbbbbbbbbbb now)");
        assertThatThrownBy(new SceneFolder(path, Recipe.of(SETTINGS, RECIPE.sceneSha256(), "test"))::requireSameRecipe)
                .hasMessageContaining("split is \"train\" there, \"test\" now");
    }

    @Test
    void settingsThatLeaveTheArraysAloneGoOnInTheSameFolder() {
        SceneFolder same = with(SETTINGS.with(Setting.FRAMES, "1:4")
                .with(Setting.FRAMES_PER_SHARD, "3")
                .with(Setting.JITTER, "1.00"));

        same.prepare(TRAJECTORY, FRAMES);

        assertThat(same.missing(TRAJECTORY, FRAMES)).containsExactly(3, 4);
    }

    @Test
    void ofTwoRecipesThatRaceForAFolderTheLaterWithdraws() {
        SceneFolder rival = with(SETTINGS.with(Setting.SEED, "1"));
        Path late = FakeShards.publish(rival, new FrameRun(1, 2, 1));

        assertThatThrownBy(() -> rival.confirm(late)).hasMessageContaining("seed is 0 there, 1 now");
        assertThat(FakeShards.filesIn(path)).containsExactly(shard);
    }

    @Test
    void aTruncatedShardIsNamedAndNeverCountedAsDone() throws IOException {
        byte[] whole = Files.readAllBytes(shard);
        Files.write(shard, Arrays.copyOf(whole, whole.length / 2));

        assertThatThrownBy(() -> folder.prepare(TRAJECTORY, FRAMES))
                .hasMessageContainingAll(shard.toString(), "--set-aside");
    }

    @Test
    void aShardUnderAnothersNameIsRefused() throws IOException {
        Files.copy(shard, folder.pathOf(TRAJECTORY, new FrameRun(3, 4, 1)));
        Files.copy(shard, Files.createDirectory(path.resolve("span")).resolve(shard.getFileName()));

        assertThatThrownBy(() -> folder.prepare(TRAJECTORY, FRAMES))
                .hasMessageContaining("it holds frames 1:2, and its name says 3:4");
        assertThatThrownBy(() -> folder.prepare("span", FRAMES))
                .hasMessageContaining("it belongs to the trajectory pan");
    }

    @Test
    void aShardWithAPlainNameCountsForWhatItHolds() throws IOException {
        Files.move(shard, shard.resolveSibling("kept.h5"));

        assertThat(folder.missing(TRAJECTORY, FRAMES)).containsExactly(3, 4);
    }

    @Test
    void onlyTemporaryFilesThatNoWorkerTouchesAreRemoved() throws IOException {
        Path inUse = Files.createFile(AtomicFiles.temporaryFor(shard));
        Path abandoned = Files.createFile(AtomicFiles.temporaryFor(shard));
        Files.setLastModifiedTime(abandoned, FileTime.from(Instant.now().minus(Duration.ofHours(1))));

        folder.prepare(TRAJECTORY, FRAMES);

        assertThat(FakeShards.filesIn(path)).containsExactlyInAnyOrder(shard, inUse);
    }
}
