package org.shadowfarm.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlanTest {
    @TempDir
    Path folder;

    @Test
    void tasksFollowScenesTrajectoriesAndFramesWhateverIsDone() {
        Path job = Samples.job(folder, 9, """
                frames = "1:9:2"
                [[scene]]
                built-in = true
                camera = "Wide"
                frames = [4, 8]
                [slurm]
                frames-per-task = 3
                """);
        Plan first = Samples.plan(job);
        assertThat(first.out()).doesNotExist();
        Samples.pretendDone(first, first.task(0), List.of(1, 3, 5));

        assertThat(List.of(first, Samples.plan(job)))
                .allSatisfy(plan -> assertThat(plan.tasks())
                        .extracting(Task::number, Task::folder, Task::frames)
                        .containsExactly(
                                tuple(0, "room/Top-Spot", List.of(1, 3, 5)),
                                tuple(1, "room/Top-Spot", List.of(7, 9)),
                                tuple(2, "gallery/Wide-Key", List.of(4, 8)),
                                tuple(3, "gallery/Wide-Low", List.of(4, 8))));
        assertThatThrownBy(() -> first.task(4)).hasMessageContaining("the job has tasks 0 to 3");
    }

    @Test
    void everyUnusableSceneIsReportedAtOnce() {
        Path job = Samples.job(folder, 9, "frames = '5:12'\n[[scene]]\nfile = 'gone.glb'\n");

        assertThatThrownBy(() -> Samples.plan(job))
                .hasMessageContainingAll(
                        "line 11: Frame 10 is out of range", "line 14: ", "gone.glb: there is no such file");
    }

    @Test
    void aSavedPlanIsTheSameWhateverBecomesOfTheJobFile() throws IOException {
        Path job = Samples.job(folder.resolve(Samples.HOSTILE), 5, "split = 'val'\n[slurm]\nframes-per-task = 2\n");
        Plan plan = Samples.plan(job);
        PlanFile.write(plan, folder.resolve("plan.json"));
        Files.delete(job);

        Plan saved = PlanFile.read(folder.resolve("plan.json"));

        assertThat(saved.sameDataAs(plan)).isTrue();
        assertThat(saved.out()).isEqualTo(plan.out());
        assertThat(saved.task(2).frames()).containsExactly(5);
        assertThat(saved.task(2).scene().file()).isEqualTo(plan.task(2).scene().file());
        assertThat(saved.task(2).scene().settings().given())
                .isEqualTo(plan.task(2).scene().settings().given());
    }

    @ParameterizedTest
    @CsvSource({"\"room\",\"../room\"", "Top-Spot,..", "plan-1,plan-2", "\"spp\",\"rays\"", "\"frames\",\"lost\"", "{,["
    })
    void aSavedPlanThatWasTamperedWithIsRefused(String from, String to) throws IOException {
        Path file = folder.resolve("plan.json");
        PlanFile.write(Samples.plan(Samples.job(folder, 5, "")), file);
        Samples.edit(file, from, to);

        assertThatThrownBy(() -> PlanFile.read(file)).hasMessageStartingWith(file + " is damaged");
    }

    @Test
    void aReportOpensOnlyTheScenesThatSeemChanged() throws IOException {
        Path job = Samples.job(folder, 5, "");
        Plan plan = Samples.plan(job);
        FarmFolder.adopt(plan);
        Path scene = folder.resolve("room.gltf");
        FileTime time = Files.getLastModifiedTime(scene);
        Files.write(scene, new byte[(int) Files.size(scene)]);

        Files.setLastModifiedTime(scene, time);
        assertThat(Planner.recall(Job.read(job)).sameDataAs(plan)).isTrue();

        Files.setLastModifiedTime(scene, FileTime.fromMillis(0));
        assertThatThrownBy(() -> Planner.recall(Job.read(job))).hasMessageContaining("room.gltf");
    }

    @Test
    void aTaskIsUnsettledWhileAFrameIsMissingOrInTwoShards() {
        Plan plan = Samples.plan(Samples.job(folder, 6, ""));
        Task task = plan.task(0);
        Samples.pretendDone(plan, task, List.of(1, 2, 3));
        Samples.pretendDone(plan, task, List.of(3, 5));

        Inventory inventory = new Inventory(plan.out(), plan.tasks());

        assertThat(inventory.missing(task)).containsExactly(4, 6);
        assertThat(inventory.unsettled(task)).containsExactly(3, 4, 6);
    }

    @Test
    void theTimeLeftFollowsTheRecentShardsAlone() throws IOException {
        Plan plan = Samples.plan(Samples.job(folder, 20, ""));
        Instant now = Instant.parse("2024-05-01T12:00:00Z");
        int first = 1;
        for (int minutesAgo : List.of(5000, 20, 10, 0)) {
            Path shard = Samples.pretendDone(plan, plan.task(0), List.of(first, first + 1));
            Files.setLastModifiedTime(shard, FileTime.from(now.minus(Duration.ofMinutes(minutesAgo))));
            first += 2;
        }
        var shards = new Inventory(plan.out(), plan.tasks()).shards();

        assertThat(Pace.timeFor(12, shards, now)).contains(Duration.ofHours(1));
        assertThat(Pace.timeFor(12, shards, now.plus(Duration.ofDays(1)))).isEmpty();
        assertThat(Pace.timeFor(12, List.of(), now)).isEmpty();
    }
}
