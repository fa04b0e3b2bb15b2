package org.shadowfarm.benchmark;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.shadowfarm.common.Folders;
import org.shadowfarm.common.Scratch;
import org.shadowfarm.common.StageTimes;
import org.shadowfarm.common.StopRequest;
import org.shadowfarm.generator.FrameRun;
import org.shadowfarm.jobs.Job;
import org.shadowfarm.jobs.Plan;
import org.shadowfarm.jobs.Planner;
import org.shadowfarm.jobs.Task;
import org.shadowfarm.slurm.Programs;
import org.shadowfarm.slurm.Status;
import org.shadowfarm.slurm.Submitter;

/**
 * Times {@code plan} and {@code status}, from reading the job file to printing every task, on a job that is submitted and
 * half done. Its shards are empty files, as only their names are read, and a stand-in answers for SLURM.
 *
 * @param tenth the same for a job of a tenth of the tasks
 */
public record FarmCost(Timing full, Timing tenth) implements Measurement {
    private static final int SCENES = 100;
    private static final int TASKS_PER_SCENE = 100;

    /** Its seed makes each a scene of its own, which has to be opened. */
    private static final String SCENE = """
            [[scene]]
            built-in = true
            seed = %d
            camera = "Wide"
            frames = "1:%d"
            """;

    public record Timing(int tasks, int done, int pending, double planSeconds, double statusSeconds) {}

    /** How the two commands show their results, which is part of their cost. */
    public record Printers(BiConsumer<Plan, PrintWriter> plan, BiConsumer<Status, PrintWriter> status) {}

    /** With 10,000 tasks in 100 scenes. */
    public static FarmCost measure(Printers printers) {
        return measure(printers, SCENES);
    }

    static FarmCost measure(Printers printers, int scenes) {
        // The full job goes first, so that it bears the cost of a cold JVM as a real command does.
        return new FarmCost(time(printers, scenes), time(printers, scenes / 10));
    }

    private static Timing time(Printers printers, int scenes) {
        try (Scratch scratch = new Scratch()) {
            // The camera has two trajectories, one for each light.
            String entries = IntStream.range(0, scenes)
                    .mapToObj(seed -> SCENE.formatted(seed, TASKS_PER_SCENE / 2))
                    .collect(Collectors.joining());
            Path file = Files.writeString(
                    scratch.folder().resolve("job.toml"), "out = 'out'\nslurm.frames-per-task = 1\n" + entries);
            PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
            StageTimes times = new StageTimes();

            Plan plan = times.timed("plan", () -> {
                Plan planned = Planner.plan(Job.read(file), new StopRequest());
                printers.plan.accept(planned, nowhere);
                return planned;
            });
            Programs slurm = submitAndFinishHalf(Job.read(file), plan);
            Status status = times.timed("status", () -> {
                Status found = Status.of(Planner.recall(Job.read(file)), slurm);
                printers.status.accept(found, nowhere);
                return found;
            });
            List<Double> seconds = List.copyOf(times.seconds().values());
            return new Timing(
                    status.tasks().size(),
                    status.count(Status.State.DONE),
                    status.count(Status.State.PENDING),
                    seconds.get(0),
                    seconds.get(1));
        } catch (IOException e) {
            throw Scratch.unwritable(e);
        }
    }

    /** Returns a controller that has every task pending. */
    private static Programs submitAndFinishHalf(Job job, Plan plan) throws IOException {
        List<Task> tasks = plan.tasks();
        String queue = tasks.stream()
                .map(task -> "1_" + task.number() + "|PENDING|Priority||1:00:00|shadowfarm-job\n")
                .collect(Collectors.joining());
        Programs slurm = (command, hidden) -> new Programs.Answer(
                0,
                switch (command.get(0)) {
                    case "scontrol" -> "MaxArraySize = " + tasks.size();
                    case "sbatch" -> "1";
                    default -> queue;
                },
                "");
        new Submitter(job, plan, Path.of("shadowfarm"), slurm).submit();
        for (Task task : tasks.subList(0, tasks.size() / 2)) {
            Path shard = task.scene()
                    .folderIn(plan.out())
                    .pathOf(task.trajectory(), FrameRun.split(task.frames(), 1).get(0));
            Folders.createFor(shard);
            Files.createFile(shard);
        }
        return slurm;
    }

    @Override
    public void print(PrintWriter out) {
        out.printf(
                "A job of %d tasks, %d done and %d pending; and as a multiple of one of %d tasks:%n",
                full.tasks, full.done, full.pending, tenth.tasks);
        out.printf("  plan    %5.2f s  %5.1f%n", full.planSeconds, full.planSeconds / tenth.planSeconds);
        out.printf("  status  %5.2f s  %5.1f%n", full.statusSeconds, full.statusSeconds / tenth.statusSeconds);
    }
}
