package org.shadowfarm.cli;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shadowfarm.analysis.frames.Figures;
import org.shadowfarm.common.ShadowfarmException;
import org.shadowfarm.common.StopRequest;
import org.shadowfarm.generator.FrameRun;
import org.shadowfarm.jobs.FarmFolder;
import org.shadowfarm.jobs.Inventory;
import org.shadowfarm.jobs.Plan;
import org.shadowfarm.jobs.PlanFile;
import org.shadowfarm.jobs.Task;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "plan",
        description = "Check a job file and its scenes, and list the tasks with their frames and disk use.",
        footer = {"  shadowfarm plan jobs/small.toml", "  shadowfarm plan job.toml --save plan.json"})
final class PlanCommand implements Runnable {
    @Parameters(paramLabel = "JOB", description = "A job file.")
    Path file;

    @Option(
            names = "--save",
            paramLabel = "FILE",
            description =
                    "Freeze the plan in a .json file that run, status and verify take, for batch scripts of your own.")
    @Nullable
    Path save;

    @Mixin
    Report report;

    record Row(
            int task,
            String scene,
            String trajectory,
            String split,
            String frames,
            int frameCount,
            int framesDone,
            long estimatedBytes) {}

    record Result(
            String out,
            long frames,
            long framesDone,
            long estimatedBytes,
            long estimatedBytesLeft,
            long freeBytes,
            List<Row> tasks) {
        static Result of(Plan plan) {
            List<Task> tasks = plan.tasks();
            Inventory inventory = new Inventory(plan.out(), tasks);
            List<Row> rows = new ArrayList<>();
            long left = 0;
            for (Task task : tasks) {
                int count = task.frames().size();
                int missing = inventory.missing(task).size();
                rows.add(new Row(
                        task.number(),
                        task.scene().name(),
                        task.trajectory(),
                        task.scene().split(),
                        FrameRun.describe(task.frames()),
                        count,
                        count - missing,
                        task.scene().estimatedBytes(count)));
                left += task.scene().estimatedBytes(missing);
            }
            Path existing = Stream.iterate(plan.out(), Objects::nonNull, Path::getParent)
                    .filter(Files::exists)
                    .findFirst()
                    .orElseThrow();
            return new Result(
                    plan.out().toString(),
                    rows.stream().mapToLong(Row::frameCount).sum(),
                    rows.stream().mapToLong(Row::framesDone).sum(),
                    rows.stream().mapToLong(Row::estimatedBytes).sum(),
                    left,
                    existing.toFile().getUsableSpace(),
                    rows);
        }

        void print(PrintWriter text) {
            List<List<String>> table =
                    new ArrayList<>(List.of(List.of("task", "scene", "trajectory", "split", "frames", "done", "disk")));
            tasks.forEach(row -> table.add(List.of(
                    String.valueOf(row.task),
                    row.scene,
                    row.trajectory,
                    row.split.isEmpty() ? "-" : row.split,
                    row.frames,
                    row.framesDone + "/" + row.frameCount,
                    Text.bytes(row.estimatedBytes))));
            Text.table(text, table);
            text.printf(
                    "%n%s, %s (%d done), about %s in %s%n",
                    Figures.count(tasks.size(), "task"),
                    Figures.count(frames, "frame"),
                    framesDone,
                    Text.bytes(estimatedBytes),
                    out);
            if (estimatedBytesLeft > freeBytes) {
                text.printf(
                        "That will not fit: about %s are still to come, and %s are free.%n",
                        Text.bytes(estimatedBytesLeft), Text.bytes(freeBytes));
            }
        }
    }

    @Override
    public void run() {
        if (save != null && !PlanFile.isOne(save)) {
            throw ShadowfarmException.badInput("--save needs a name that ends in .json, not " + save + ".");
        }
        Plan plan = Jobs.plan(Jobs.read(file), new StopRequest());
        Result result = Result.of(plan);
        if (save != null) {
            FarmFolder.adopt(plan);
            PlanFile.write(plan, save);
        }
        report.print(result, result::print);
    }
}
