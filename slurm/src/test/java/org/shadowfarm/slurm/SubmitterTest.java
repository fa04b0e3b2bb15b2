package org.shadowfarm.slurm;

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
import org.shadowfarm.jobs.Job;
import org.shadowfarm.jobs.Plan;
import org.shadowfarm.jobs.Samples;
import org.shadowfarm.slurm.FakeController.Call;
import org.shadowfarm.slurm.Status.State;
import org.shadowfarm.slurm.Submitter.Receipt;

class SubmitterTest {
    private final FakeController slurm = new FakeController();

    @TempDir
    Path folder;

    private Path job;

    /** With one frame to a task. */
    private void writeJob(int tasks, String options) {
        job = Samples.job(folder, tasks, "[slurm]\nframes-per-task = 1\n" + options);
    }

    private Submitter submitter() {
        return new Submitter(Job.read(job), Samples.plan(job), Path.of("/opt/shadowfarm"), slurm);
    }

    private Status status() {
        return Status.of(Samples.plan(job), slurm);
    }

    private void finish(int... tasks) {
        Plan plan = Samples.plan(job);
        for (int task : tasks) {
            Samples.pretendDone(plan, plan.task(task), plan.task(task).frames());
        }
    }

    private Path log(String name) {
        return folder.resolve("out/.farm/submissions/001/logs").resolve(name);
    }

    @Test
    void tasksPastMaxArraySizeGoIntoMoreArraysThatShareOneThrottle() {
        slurm.config = "MaxArraySize = 9\nSchedulerParameters = bf_continue,max_array_tasks=4\n";
        writeJob(10, "max-parallel = 3\ndependency = 'afterok:77'\n");
        finish(5);

        submitter().submit();

        assertThat(slurm.calls)
                .extracting(call -> call.option("array"), call -> call.option("output"), Call::dependency)
                .containsExactly(
                        tuple("0-3%3", "logs/task-%a.log", null),
                        tuple("0-2:2,3%3", "logs/task-4+%a.log", "afterany:1,afterok:77"),
                        tuple("0-1%3", "logs/task-8+%a.log", "afterany:1:2,afterok:77"),
                        tuple(null, "logs/closing.log", "afterany:1:2:3"));
        assertThat(slurm.calls.get(2).script()).contains("--task $((8 + SLURM_ARRAY_TASK_ID)) --requeue");
        assertThat(status().tasks().get(9).standing().job()).isEqualTo("3_1");
    }

    @Test
    void submittingAgainSendsOnlyWhatIsNeitherDoneNorQueued() {
        writeJob(5, "");
        submitter().submit();
        assertThat(submitter().submit()).isEqualTo(new Receipt(null, 0, 5, 0, List.of()));

        finish(0);
        slurm.states.putAll(Map.of("1_0", "COMPLETED", "1_1", "RUNNING", "1_2", "NODE_FAIL"));
        slurm.states.remove("1_3");
        Receipt again = submitter().submit();

        assertThat(again.jobs()).extracting(Submitter.Sent::tasks).containsExactly(List.of(2, 3), List.of());
        assertThat(slurm.calls.subList(2, 4)).extracting(Call::dependency).containsExactly(null, "afterany:1:3");
        assertThat(slurm.states).containsEntry("2", "CANCELLED").containsEntry("4", "PENDING");
    }

    @Test
    void aTaskThatWasCancelledAMomentAgoIsSentAgain() {
        writeJob(2, "");
        submitter().submit();
        slurm.states.put("1_1", "COMPLETING");
        slurm.afterSqueue = () -> slurm.states.put("1_1", "CANCELLED");

        assertThat(submitter().submit().jobs().get(0).tasks()).containsExactly(1);
    }

    @Test
    void aFinishedDataSetIsCheckedUntilItHasPassedAndThenLeftAlone() {
        writeJob(2, "");
        finish(0, 1);

        assertThat(submitter().submit().jobs())
                .extracting(Submitter.Sent::tasks)
                .containsExactly(List.of());
        slurm.states.clear();
        assertThat(status().passed()).isFalse();
        assertThat(submitter().rehearse().jobs()).hasSize(1);

        Samples.write(log("closing.log"), Scripts.PASSED + "\n");
        assertThat(status().passed()).isTrue();
        assertThat(submitter().submit().jobs()).isEmpty();
    }

    @Test
    void anEditedJobIsMatchedWithTheQueueByFramesAndNotByTaskNumbers() throws IOException {
        job = Samples.job(folder, 8, "frames = '5:8'\n[slurm]\nframes-per-task = 1\n");
        submitter().submit();
        Samples.edit(job, "'5:8'", "'1:8'");
        Samples.edit(job, "per-task = 1", "per-task = 2");

        Receipt again = submitter().submit();

        assertThat(again.jobs().get(0).tasks()).containsExactly(0, 1);
        assertThat(again.tasksQueued()).isEqualTo(2);
    }

    @Test
    void otherSettingsAreRefusedWhileTheOldOnesAreQueuedForTheSameFolder() throws IOException {
        writeJob(2, "");
        submitter().submit();
        Samples.edit(job, "spp = 8", "spp = 12");

        assertThatThrownBy(submitter()::submit).hasMessageContainingAll("spp is 8 there, 12 now", "scancel 1");
        assertThat(slurm.calls).hasSize(2);
    }

    @Test
    void afterARefusalTheAcceptedArraysStayOnRecord() {
        slurm.config = "MaxArraySize = 2\n";
        slurm.refusesFrom = 1;
        writeJob(3, "");

        assertThatThrownBy(submitter()::submit)
                .hasMessageContainingAll("sbatch: error: QOSMaxSubmitJobPerUserLimit", "Already queued: job 1");

        slurm.refusesFrom = Integer.MAX_VALUE;
        assertThat(submitter().submit().jobs())
                .extracting(Submitter.Sent::tasks)
                .containsExactly(List.of(2), List.of());
    }

    @Test
    void nothingIsSentWhileTheQueueCannotBeSeen() {
        writeJob(2, "");
        submitter().submit();
        slurm.down = true;

        assertThatThrownBy(submitter()::submit)
                .hasMessageContaining("Cannot tell which tasks are queued: Unable to contact");
    }

    @Test
    void aRehearsalShowsTheRealScriptsAndChangesNothing() {
        writeJob(3, "partition = 'gpu'\n");

        Receipt rehearsal = submitter().rehearse();
        assertThat(folder.resolve("out")).doesNotExist();
        assertThat(slurm.calls).isEmpty();

        submitter().submit();
        assertThat(rehearsal.jobs())
                .map(Submitter.Sent::script)
                .isEqualTo(slurm.calls.stream().map(Call::script).toList());
    }

    @Test
    void theJobFileOutranksTheEnvironmentAndTheClosingJobTakesNoGpu() {
        writeJob(
                2,
                "partition = 'gpu'\ngres = 'gpu:1'\ntime = '4:00:00'\nmem-per-cpu = '2G'\n[slurm.closing]\npartition = 'cpu'\nmem = '1G'\n");

        submitter().submit();

        assertThat(slurm.calls)
                .extracting(
                        call -> call.option("partition"),
                        call -> call.option("gres"),
                        call -> call.option("mem-per-cpu"),
                        call -> call.option("time"),
                        call -> call.option("signal"))
                .containsExactly(
                        tuple("gpu", "gpu:1", "2G", "4:00:00", "B:USR1@120"),
                        tuple("cpu", null, null, "4:00:00", null));
        assertThat(slurm.calls)
                .allSatisfy(call -> assertThat(call.hidden())
                        .accepts(
                                "SBATCH_PARTITION",
                                "SBATCH_TIMELIMIT",
                                "SBATCH_MEM_PER_NODE",
                                "SBATCH_GRES",
                                "SBATCH_ARRAY_INX",
                                "SBATCH_WAIT")
                        .rejects("SBATCH_ACCOUNT", "PATH"));
    }

    @Test
    void statusTellsEachStateWithItsCauseOrItsTimeLeft() {
        writeJob(5, "");
        assertThat(status().count(State.UNSUBMITTED)).isEqualTo(5);
        submitter().submit();
        finish(0);
        slurm.states.put("1_1", "RUNNING");
        slurm.states.keySet().removeAll(List.of("1_0", "1_3", "1_4"));
        Samples.write(
                log("task-1.log"), "run: 1 of 9 frames, about 0:09:00 left\nrun: 2 of 9 frames, about 0:07:30 left\n");
        Samples.write(log("task-3.log"), "shadowfarm: Vulkan could not wait: the device was lost.\n");

        assertThat(status().tasks())
                .extracting(
                        task -> task.standing().state(),
                        task -> task.standing().detail().replaceFirst(": cancelled.*", ""))
                .containsExactly(
                        tuple(State.DONE, ""),
                        tuple(State.RUNNING, "on node7, about 0:07:30 left, time limit in 1:00:00"),
                        tuple(State.PENDING, "Priority"),
                        tuple(State.FAILED, "Vulkan could not wait: the device was lost."),
                        tuple(State.FAILED, "Ended without a log"));
    }

    @Test
    void pathsAndNamesStayTextWhenTheScriptsRun() throws IOException {
        Path home = folder.resolve(Samples.HOSTILE);
        Path launcher = Samples.write(home.resolve("launcher"), "#!/bin/sh\nprintf '%s\\0' \"$@\" >&2\n");
        assertThat(launcher.toFile().setExecutable(true)).isTrue();
        job = Samples.job(
                home,
                2,
                "name = " + Samples.quoted(Samples.HOSTILE)
                        + "\n[[scene]]\nfile = 'room.gltf'\nsizes = 1\nname = '$(touch pwned)'\n");
        Plan plan = Samples.plan(job);
        Path sent = Path.of(
                new Submitter(Job.read(job), plan, launcher, slurm).submit().folder());
        Programs bash = Programs.in(Map.of("PATH", System.getenv("PATH"), "SLURM_ARRAY_TASK_ID", "1"));
        String saved = sent.resolve("plan.json").toString();
        String scene = plan.scenes().get(0).name();

        for (String script : List.of("tasks-0.sbatch", "closing.sbatch")) {
            assertThat(bash.run("env", "-C", sent.toString(), "bash", script).status())
                    .isZero();
        }
        String task = Files.readString(sent.resolve("logs/task-1.log"));
        String closing = Files.readString(sent.resolve("logs/closing.log"));

        assertThat(task).endsWith(String.join("\0", "\nrun", saved, "--task", "1", "--requeue", ""));
        assertThat(closing)
                .contains(String.join(
                        "\0",
                        "\nverify",
                        saved,
                        "bias-check",
                        plan.out().resolve(scene).toString(),
                        "--report",
                        sent.resolve("bias-check").resolve(scene).toString(),
                        ""))
                .contains("No bias check of $(touch pwned), as 0 is not among its sizes.")
                .endsWith(Scripts.PASSED + "\n");
        assertThat(slurm.calls).allSatisfy(call -> assertThat(call.script()).doesNotContain("\n#SBATCH --hold"));
        assertThat(Samples.filesIn(folder)).noneMatch(file -> file.endsWith("pwned"));
    }

    @Test
    void theClosingScriptFailsIfEitherCheckDoes() {
        writeJob(2, "");
        Path launcher = Samples.write(folder.resolve("launcher"), "#!/bin/sh\n[ \"$1\" != \"$FAILING\" ]\n");
        assertThat(launcher.toFile().setExecutable(true)).isTrue();
        String script = new Submitter(Job.read(job), Samples.plan(job), launcher, slurm)
                .rehearse()
                .jobs()
                .get(1)
                .script();

        for (String failing : List.of("verify", "bias-check")) {
            Programs.Answer answer = Programs.in(Map.of("PATH", System.getenv("PATH"), "FAILING", failing))
                    .run("bash", "-c", script);

            assertThat(answer.status()).isEqualTo(1);
            assertThat(new JobLog(answer.out()).passed()).isFalse();
        }
    }
}
