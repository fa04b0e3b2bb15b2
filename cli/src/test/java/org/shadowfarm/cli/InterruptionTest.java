package org.shadowfarm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shadowfarm.cli.Launcher.Run;
import org.shadowfarm.jobs.Samples;
import org.shadowfarm.schema.DataSet;
import org.shadowfarm.schema.ShardVerifier;

/** Real processes, real signals, and at the end the arrays of a run that nothing disturbed. */
class InterruptionTest {
    private static final int FRAMES = 180;
    private static final int KILLED = 128 + 9;

    @AutoClose
    static Launcher launcher;

    private static Map<String, Integer> undisturbed;

    /** This machine's, so that the kills fall at every stage of a shard however fast it is. */
    private static long nanosPerShard;

    private static long nanosToFirstShard;

    @TempDir
    Path folder;

    @BeforeAll
    static void runUndisturbed(@TempDir Path home) throws Exception {
        launcher = new Launcher(home);
        long start = System.nanoTime();
        Run run = launcher.start("run", Samples.job(home, FRAMES, ""));
        run.runsUntil(() -> !shardsIn(home).isEmpty());
        nanosToFirstShard = System.nanoTime() - start;
        run.expect(0);
        nanosPerShard =
                (System.nanoTime() - start - nanosToFirstShard) / shardsIn(home).size();
        undisturbed = Samples.arraysIn(home.resolve("out"));
        assertThat(undisturbed).hasSize(7 * FRAMES);
    }

    private static List<Path> shardsIn(Path home) {
        return DataSet.list(home.resolve("out")).shards().stream()
                .map(DataSet.Entry::path)
                .toList();
    }

    private Run untilItPublishes(Run run) throws Exception {
        List<Path> before = shardsIn(folder);
        run.runsUntil(() -> !before.containsAll(shardsIn(folder)));
        return run;
    }

    @Test
    void twentyKillsLeaveNoUnreadableShardAndChangeNoArray() throws Exception {
        Path job = Samples.job(folder, FRAMES, "");
        Random random = new Random(20);
        List<Path> sound = new ArrayList<>();
        for (int kill = 0; kill < 20; kill++) {
            Run run = launcher.start("run", job);
            if (kill % 4 == 0) {
                // Somewhere in the start-up, unless this one is much faster than the first.
                long moment = System.nanoTime() + (long) (random.nextDouble() * nanosToFirstShard);
                run.runsUntil(
                        () -> System.nanoTime() > moment || shardsIn(folder).size() > sound.size());
            } else {
                untilItPublishes(run);
                LockSupport.parkNanos((long) (random.nextDouble() * nanosPerShard));
            }
            run.process().destroyForcibly();
            run.expect(KILLED);

            List<Path> shards = shardsIn(folder);
            assertThat(shards.containsAll(sound)).as("no shard is lost").isTrue();
            for (Path shard : shards.subList(sound.size(), shards.size())) {
                assertThat(ShardVerifier.verify(shard))
                        .as("%s after kill %d", shard, kill)
                        .isEmpty();
                sound.add(shard);
            }
        }

        Run last = launcher.start("run", job, "--json").expect(0);

        assertThat(last.json().at("/tasks/0/frames_skipped").asInt()).isEqualTo(2 * sound.size());
        assertThat(Samples.arraysIn(folder.resolve("out"))).isEqualTo(undisturbed);
    }

    @Test
    void signalsEndGenerateAndRunWithStatus75AndTwoWorkersFinishTheTaskTogether() throws Exception {
        Path job = Samples.job(folder, FRAMES, "");
        String generate = "exec \"$0\" generate \"$1/room.gltf\" --out \"$1/out\" --resolution 64x32 --spp 8 --passes 4"
                + " --sizes 0,2 --perturbations 1 --shadow-map 256 --frames-per-shard 3";

        // As a script's background command is, this one is started with INT ignored.
        interrupt(launcher.command("bash", "-c", "trap '' INT; " + generate, launcher.script, folder), "INT");
        interrupt(launcher.start("run", job), "TERM");
        interrupt(launcher.start("run", job, "--task", 0), "USR1");

        List<Run> both =
                List.of(launcher.start("run", job), launcher.command("bash", "-c", generate, launcher.script, folder));
        for (Run run : both) {
            run.expect(0);
        }
        assertThat(Samples.arraysIn(folder.resolve("out"))).isEqualTo(undisturbed);
    }

    private void interrupt(Run run, String signal) throws Exception {
        launcher.signal(untilItPublishes(run), signal);

        assertThat(run.expect(75).err()).endsWith("shadowfarm: Interrupted. Run the same command again to go on.\n");
        assertThat(Samples.filesIn(folder.resolve("out/room"))).isEqualTo(shardsIn(folder));
        // It stopped there and then, rather than finish its work first.
        assertThat(Samples.arraysIn(folder.resolve("out"))).hasSizeLessThan(undisturbed.size() / 2);
    }
}
