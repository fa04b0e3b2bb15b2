package org.shadowfarm.generator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.shadowfarm.generator.FakeShards.TRAJECTORY;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OverlapsTest {
    @TempDir
    Path path;

    @Test
    void aShardThatWasCutShortLeavesTheRestToTheWholeOne() {
        SceneFolder folder = new SceneFolder(path, FakeShards.RECIPE);
        FakeShards.publish(folder, new FrameRun(1, 7, 2));
        FakeShards.publish(folder, new FrameRun(1, 3, 2));

        Overlaps.resolve(folder, TRAJECTORY);

        assertThat(folder.shards(TRAJECTORY))
                .map(SceneFolder.Stored::frames)
                .containsExactly(List.of(1, 3), List.of(5, 7));
        assertThat(FakeShards.carried(folder)).containsExactly(1, 3, 5, 7);
    }

    /** As on a network file system: a listing may have any of the shards that were ever there, and lack any. */
    @RepeatedTest(12)
    void workersWithStaleListingsNeverLoseAFrame(RepetitionInfo repetition) {
        Random random = new Random(repetition.getCurrentRepetition());
        SceneFolder folder = new SceneFolder(path, FakeShards.RECIPE);
        Set<Integer> made = new TreeSet<>();
        List<SceneFolder.Stored> everSeen = new ArrayList<>();
        for (int step = 0; step < 12; step++) {
            if (step < 2 || random.nextInt(3) == 0) {
                int first = random.nextInt(5);
                int spacing = 1 + random.nextInt(2);
                FrameRun run = new FrameRun(first, first + spacing * (1 + random.nextInt(4)), spacing);
                FakeShards.publish(folder, run);
                made.addAll(run.frames());
            }
            everSeen.addAll(folder.shards(TRAJECTORY));

            Overlaps.resolve(
                    folder,
                    TRAJECTORY,
                    everSeen.stream()
                            .distinct()
                            .filter(shard -> random.nextInt(3) > 0)
                            .toList());

            assertThat(folder.missing(TRAJECTORY, List.copyOf(made))).isEmpty();
        }
        Overlaps.resolve(folder, TRAJECTORY);
        assertThat(FakeShards.carried(folder)).containsExactlyElementsOf(made);
    }
}
