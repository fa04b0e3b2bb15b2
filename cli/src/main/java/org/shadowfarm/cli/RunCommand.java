package org.shadowfarm.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.shadowfarm.common.ShadowfarmException;
import org.shadowfarm.common.StopRequest;
import org.shadowfarm.jobs.FarmFolder;
import org.shadowfarm.jobs.Inventory;
import org.shadowfarm.jobs.Plan;
import org.shadowfarm.jobs.PlanFile;
import org.shadowfarm.jobs.Runner;
import org.shadowfarm.jobs.Task;
import org.shadowfarm.slurm.Allocation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "run",
        description = "Do a job's tasks on this machine. Frames that are there already are skipped.",
        footer = {"  shadowfarm run jobs/small.toml", "  shadowfarm run job.toml --task 3"})
final class RunCommand implements Runnable {
    @Parameters(paramLabel = "JOB", description = "A job file, or a plan that 'plan --save' wrote.")
    Path file;

    @Option(names = "--task", paramLabel = "N", description = "Do only this task, as 'plan' numbers them.")
    @Nullable
    Integer task;

    @Option(
            names = "--requeue",
            description = "In a SLURM job: requeue it after USR1, the warning before its time limit.")
    boolean requeue;

    @Mixin
    Report report;

    record Result(String out, List<Runner.Outcome> tasks) {}

    @Override
    public void run() {
        Set<String> signals = ConcurrentHashMap.newKeySet();
        StopRequest stop = Signals.stopOnSignal(signals::add);
        Plan plan = PlanFile.isOne(file) ? PlanFile.read(file) : Jobs.plan(Jobs.read(file), stop);
        List<Task> tasks = task == null ? plan.tasks() : List.of(plan.task(task));
        if (!PlanFile.isOne(file)) {
            FarmFolder.adopt(plan);
        }
        Allocation allocation = Allocation.current();
        long missing = new Inventory(plan.out(), tasks).framesMissing(tasks);
        List<Runner.Outcome> outcomes;
        try (Runner runner = new Runner(plan.out(), settings -> allocation.device(settings.device()), stop);
                ProgressDisplay display = new ProgressDisplay("run", "frames")) {
            outcomes = runner.run(tasks, display);
        } catch (ShadowfarmException e) {
            // After TERM the job was cancelled or is requeued already.
            if (requeue && e.kind() == ShadowfarmException.Kind.INTERRUPTED && signals.equals(Set.of("USR1"))) {
                allocation.requeue(missing - new Inventory(plan.out(), tasks).framesMissing(tasks));
            }
            throw e;
        }
        report.print(
                new Result(plan.out().toString(), outcomes),
                text -> outcomes.forEach(done -> text.printf(
                        "task %d, %s/%s: %s%n",
                        done.task(),
                        done.scene(),
                        done.trajectory(),
                        GenerateCommand.summary(done.framesRendered(), done.framesSkipped()))));
    }
}
