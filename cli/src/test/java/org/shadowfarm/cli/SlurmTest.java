package org.shadowfarm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shadowfarm.cli.Launcher.Run;
import org.shadowfarm.jobs.PlannedScene;
import org.shadowfarm.jobs.Samples;
import org.shadowfarm.schema.DataSet;

/** The farm on a real SLURM. */
class SlurmTest {
    private static final int FRAMES = 40;

    /** Four tasks, in two arrays. Both scenes' files are named room.gltf. */
    private static final String JOB = """
            out = "out"
            %s
            [[scene]]
            file = "room.gltf"
            [[scene]]
            file = "b/room.gltf"
            [[scene]]
            file = "b/room.gltf"
            name = %s
            seed = 1
            [[scene]]
            file = "room.gltf"
            frames = "1:3"
            split = "test"
            [slurm]
            comment = "it's \\"text\\" # $(touch pwned) \\\\ 100%%"
            mem = "1G"
            time = "00:30:00"
            max-parallel = 3
            """.formatted(Samples.SETTINGS, Samples.quoted("../" + Samples.HOSTILE));

    private static Launcher launcher;
    private static TestCluster slurm;

    @TempDir
    static Path home;

    @TempDir
    Path folder;

    @BeforeAll
    static void startSlurm() throws Exception {
        launcher = new Launcher(home);
        slurm = new TestCluster(launcher, home);
        slurm.start();
    }

    @AfterAll
    static void stopSlurm() throws Exception {
        try {
            slurm.stop();
        } finally {
            launcher.close();
        }
    }

    private static Path writeJob(Path at) {
        Samples.scene(at.resolve("room.gltf"), FRAMES, 0.6);
        Samples.scene(at.resolve("b/room.gltf"), FRAMES, 1.0);
        return Samples.write(at.resolve("job.toml"), JOB);
    }

    @Test
    void aJobThatIsCancelledRequeuedAndWarnedEndsWithTheArraysOfALocalRun() throws Exception {
        Path job = writeJob(folder.resolve(Samples.HOSTILE.replaceAll("[%\\\\]", "")));
        Path out = job.resolveSibling("out");
        List<String> scenes =
                Samples.plan(job).scenes().stream().map(PlannedScene::name).toList();

        JsonNode first = launcher.start("submit", job, "--json").expect(0).json();
        // The tasks are on their way, and must not notice this.
        Samples.edit(job, "spp = 8", "spp = 4");
        assertThat(first.findValues("tasks")).map(JsonNode::toString).containsExactly("[0,1,2]", "[3]", "[]");
        String array = first.at("/jobs/0/id").asText();
        disturbMidRun(
                out,
                Map.of(
                        scenes.get(0), List.of("scancel", array + "_0"),
                        scenes.get(1), List.of("scontrol", "requeue", array + "_1"),
                        scenes.get(2), List.of("scancel", "--batch", "--signal=USR1", array + "_2")));
        slurm.awaitState(array + "_0", "CANCELLED");
        slurm.awaitState(array + "_1", "PENDING");
        slurm.awaitState(array + "_2", "PENDING");
        assertThat(slurm.call("squeue", "--noheader", "--format=%k", "--jobs=" + array + "_1"))
                .isEqualTo("it's \"text\" # $(touch pwned) \\ 100%");

        JsonNode status =
                launcher.start("status", out, "--json").expect(0).json().get("tasks");
        assertThat(status.findValuesAsText("state")).containsExactly("failed", "pending", "pending", "pending");
        assertThat(status.at("/0/detail").asText()).startsWith("Cancelled on ");
        assertThat(status.findValues("frames_done").subList(0, 3))
                .allSatisfy(done -> assertThat(done.asInt()).isBetween(1, FRAMES - 1));

        // SLURM holds a requeued job back for two minutes.
        slurm.call("scontrol", "update", "JobId=" + array + "_[1-2]", "StartTime=now");
        Samples.edit(job, "spp = 4", "spp = 8");
        JsonNode second =
                launcher.start("submit", job, "--wait", "--json").expect(0).json();

        assertThat(second.get("jobs").findValues("tasks"))
                .map(JsonNode::toString)
                .containsExactly("[0]", "[]");
        assertThat(Path.of(second.at("/status/closing/log").asText()))
                .content()
                .contains("Passed: ", 3 * FRAMES + 3 + " sound frames");
        assertThat(Path.of(second.get("folder").asText(), "bias-check")).isNotEmptyDirectory();
        assertThat(slurm.stateOf(first.at("/jobs/2/id").asText())).isEqualTo("CANCELLED");
        assertThat(Path.of(first.get("folder").asText(), "logs/task-3+0.log"))
                .content()
                .contains("task 3, room-3/Top-Spot: 3 frames rendered");
        assertThat(Samples.filesIn(folder))
                .allMatch(file -> file.startsWith(job.getParent()))
                .noneMatch(file -> file.endsWith("pwned"));

        Path local = writeJob(folder.resolve("local"));
        launcher.start("run", local).expect(0);
        assertThat(Samples.arraysIn(out))
                .hasSize(7 * (3 * FRAMES + 3))
                .isEqualTo(Samples.arraysIn(local.resolveSibling("out")));
    }

    /** Runs each scene's command as soon as that scene has a shard. */
    private static void disturbMidRun(Path out, Map<String, List<String>> commands) throws Exception {
        Map<String, List<String>> left = new HashMap<>(commands);
        Launcher.await("every task has published a shard", () -> {
            for (String scene : List.copyOf(left.keySet())) {
                if (!DataSet.list(out.resolve(scene)).shards().isEmpty()) {
                    slurm.call(left.remove(scene).toArray());
                }
            }
            return left.isEmpty();
        });
    }

    @Test
    void aFolderWhoseNameSlurmWouldReadAsAPatternGetsItsShardsAndLogs() throws Exception {
        Path job = Samples.job(folder.resolve(Samples.HOSTILE), 2, "");

        JsonNode result =
                launcher.start("submit", job, "--wait", "--json").expect(0).json();

        assertThat(Path.of(result.get("folder").asText(), "logs/task-0.log"))
                .content()
                .contains("2 frames rendered");
        assertThat(Samples.filesIn(folder)).allMatch(file -> file.startsWith(job.getParent()));
    }

    @Test
    void aRefusalBySbatchIsShownAndFailsTheCommand() throws Exception {
        Run refused = launcher.start("submit", Samples.job(folder, 2, "[slurm]\npartition = 'nowhere'\n"))
                .expect(1);

        assertThat(refused.err()).contains("sbatch refused", "invalid partition specified: nowhere");
        assertThat(refused.out()).isEmpty();
    }

    @Test
    void underPlainSbatchAWorkerWithAGpuTakesTheSoftwareDeviceOnlyWhenTold() throws Exception {
        Path job = Samples.job(folder, 2, "device = 'llvmpipe'\n[slurm]\nframes-per-task = 1\n");
        launcher.start("plan", job, "--save", folder.resolve("plan.json")).expect(0);
        Path script = Samples.write(
                folder.resolve("generate.sh"),
                "#!/bin/sh\nexec \"$1\" generate room.gltf --resolution 16x8 --out generated\n");

        String told = slurm.call(
                "SHADOWFARM=" + launcher.script,
                "sbatch",
                "--parsable",
                "--chdir",
                folder,
                "--array=0",
                Launcher.ROOT.resolve("slurm/template.sbatch"),
                "plan.json",
                1);
        String untold = slurm.call(
                "sbatch",
                "--parsable",
                "--chdir",
                folder,
                "--gres=gpu:1",
                "--output=generate.log",
                script,
                launcher.script);
        slurm.awaitState(told + "_0", "COMPLETED");
        slurm.awaitState(untold, "FAILED");

        assertThat(DataSet.open(folder.resolve("out")).shards())
                .map(shard -> shard.header().frames())
                .containsExactly(List.of(2));
        assertThat(Files.readString(folder.resolve("generate.log")))
                .containsPattern(
                        "SLURM gave this job a GPU \\(CUDA_VISIBLE_DEVICES=\\d\\), but Vulkan has only the software");
        assertThat(folder.resolve("generated")).doesNotExist();
    }
}
