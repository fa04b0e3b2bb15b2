package org.shadowfarm.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shadowfarm.common.Progress;
import org.shadowfarm.common.StopRequest;
import org.shadowfarm.schema.DataSet;
import org.shadowfarm.vulkan.DeviceChoice;

class RunnerTest {
    @TempDir
    Path folder;

    static List<Runner.Outcome> run(Plan plan, List<Task> tasks) {
        try (Runner runner = new Runner(plan.out(), settings -> DeviceChoice.BEST, new StopRequest())) {
            return runner.run(tasks, Progress.NONE);
        }
    }

    @Test
    void aJobGoesOnFromASingleTaskAndKeepsTwoScenesOfOneNameApart() throws IOException {
        Samples.scene(folder.resolve("other/room.gltf"), 2, 1.2);
        Plan plan = Samples.plan(Samples.job(
                folder, 3, "[[scene]]\nfile = 'other/room.gltf'\nsplit = 'test'\n[slurm]\nframes-per-task = 2\n"));

        run(plan, List.of(plan.task(1)));
        assertThat(run(plan, plan.tasks()))
                .extracting(Runner.Outcome::framesRendered, Runner.Outcome::framesSkipped)
                .containsExactly(tuple(2, 0), tuple(0, 1), tuple(2, 0));

        assertThat(DataSet.open(plan.out()).shards())
                .extracting(
                        shard -> shard.header().metadata().scene(),
                        shard -> shard.header().metadata().split(),
                        shard -> shard.header().frames())
                .containsExactlyInAnyOrder(
                        tuple("room", "", List.of(1, 2)),
                        tuple("room", "", List.of(3)),
                        tuple("room-2", "test", List.of(1, 2)));
        Map<String, Integer> arrays = Samples.arraysIn(plan.out());
        assertThat(arrays.get("room/Top-Spot/1/targets")).isNotEqualTo(arrays.get("room-2/Top-Spot/1/targets"));

        // With nothing left to do, the scenes are not even opened.
        Files.delete(folder.resolve("room.gltf"));
        assertThat(run(plan, plan.tasks()))
                .extracting(Runner.Outcome::framesRendered)
                .containsOnly(0);
    }

    @Test
    void aSceneThatChangedSinceThePlanIsRefused() {
        Plan plan = Samples.plan(Samples.job(folder, 3, ""));
        Samples.scene(folder.resolve("room.gltf"), 3, 1.2);

        assertThatThrownBy(() -> run(plan, plan.tasks()))
                .hasMessageContaining("room.gltf has changed since the job was planned");
        assertThat(plan.out()).doesNotExist();
    }

    @Test
    void aBlendFileIsConvertedAheadSoThatAWorkerNeedsNeitherItNorBlender() throws Exception {
        Path blend = folder.resolve("cube.blend");
        Process blender = new ProcessBuilder(
                        "blender",
                        "--background",
                        "--factory-startup",
                        "-noaudio",
                        "--python-expr",
                        "import bpy, sys; bpy.context.scene.frame_end = 2; bpy.ops.wm.save_as_mainfile(filepath=sys.argv[-1])",
                        "--",
                        blend.toString())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        assertThat(blender.waitFor()).isZero();
        Plan plan = Samples.plan(Samples.write(
                folder.resolve("job.toml"),
                "out = 'out'\n" + Samples.SETTINGS + "[[scene]]\nfile = 'cube.blend'\nframes = 1\n"));

        FarmFolder.adopt(plan);
        Files.delete(blend);

        assertThat(run(plan, plan.tasks()))
                .extracting(Runner.Outcome::scene, Runner.Outcome::framesRendered)
                .containsExactly(tuple("cube", 1));
    }
}
