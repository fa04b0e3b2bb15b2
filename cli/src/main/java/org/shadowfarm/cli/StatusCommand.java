package org.shadowfarm.cli;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.shadowfarm.common.ShadowfarmException;
import org.shadowfarm.jobs.FarmFolder;
import org.shadowfarm.jobs.Plan;
import org.shadowfarm.jobs.PlanFile;
import org.shadowfarm.jobs.Planner;
import org.shadowfarm.slurm.Programs;
import org.shadowfarm.slurm.Status;
import org.shadowfarm.slurm.Status.State;
import org.shadowfarm.slurm.Status.TaskStatus;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "status",
        description = "Show which of a job's tasks are done, running, pending or failed, why, and the time left.",
        footer = {"  shadowfarm status job.toml", "  shadowfarm status dataset --all"})
final class StatusCommand implements Runnable {
    private static final int ROWS_PER_STATE = 10;

    @Parameters(paramLabel = "JOB", description = "A job file, a saved plan, or the output folder of either.")
    Path file;

    @Option(
            names = "--all",
            description = "List every task (default: the first " + ROWS_PER_STATE + " of each state but done).")
    boolean all;

    @Mixin
    Report report;

    @Override
    public void run() {
        Status status = Status.of(plan(), Programs.in(System.getenv()));
        report.print(status, text -> print(status, all, text));
    }

    private Plan plan() {
        if (Files.isDirectory(file)) {
            return new FarmFolder(file)
                    .plan()
                    .orElseThrow(() -> ShadowfarmException.badInput(
                            "No job has been run or submitted into " + file + ". Give the job file."));
        }
        return PlanFile.isOne(file) ? PlanFile.read(file) : Planner.recall(Jobs.read(file));
    }

    static void print(Status status, boolean all, PrintWriter text) {
        List<TaskStatus> listed = all
                ? status.tasks()
                : Stream.of(State.FAILED, State.RUNNING, State.PENDING, State.UNSUBMITTED)
                        .flatMap(state -> status.tasks().stream()
                                .filter(task -> task.standing().state() == state)
                                .limit(ROWS_PER_STATE))
                        .toList();
        if (!listed.isEmpty()) {
            printTable(listed, text);
            int hidden = all ? 0 : status.tasks().size() - status.count(State.DONE) - listed.size();
            text.println(hidden > 0 ? "... and " + hidden + " more: --all lists them.\n" : "");
        }
        String counts = Stream.of(State.values())
                .filter(state -> state != State.UNSUBMITTED || status.count(state) > 0)
                .map(state -> status.count(state) + " " + state)
                .collect(Collectors.joining(", "));
        Long seconds = status.secondsLeft();
        text.printf("Tasks:    %s%n", counts);
        text.printf(
                "Frames:   %d of %d%s%n",
                status.framesDone(),
                status.frames(),
                seconds == null ? "" : ", about " + ProgressDisplay.clock(seconds) + " left");
        Status.Standing closing = status.closing();
        if (closing != null) {
            text.println(
                    ("Closing:  " + closing.state() + " (job " + closing.job() + ")  " + closing.detail()).strip());
        }
        listed.stream()
                .filter(task -> task.standing().state() == State.FAILED)
                .forEach(task -> text.printf(
                        "Log of task %d: %s%n", task.task(), task.standing().log()));
        if (closing != null && !closing.state().isQueued()) {
            text.println("Log of the closing job: " + closing.log());
        }
    }

    private static void printTable(List<TaskStatus> tasks, PrintWriter text) {
        List<List<String>> table =
                new ArrayList<>(List.of(List.of("task", "state", "job", "scene/trajectory", "frames", "done", "")));
        tasks.forEach(task -> table.add(List.of(
                String.valueOf(task.task()),
                task.standing().state().toString(),
                Objects.requireNonNullElse(task.standing().job(), "-"),
                task.scene() + "/" + task.trajectory(),
                task.frames(),
                task.framesDone() + "/" + (task.framesDone() + task.framesMissing()),
                task.standing().detail())));
        Text.table(text, table);
    }
}
