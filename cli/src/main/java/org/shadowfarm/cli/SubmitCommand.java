package org.shadowfarm.cli;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.io.PrintWriter;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.shadowfarm.analysis.frames.Figures;
import org.shadowfarm.common.ShadowfarmException;
import org.shadowfarm.common.StopRequest;
import org.shadowfarm.jobs.Job;
import org.shadowfarm.jobs.Plan;
import org.shadowfarm.slurm.Programs;
import org.shadowfarm.slurm.Status;
import org.shadowfarm.slurm.Submitter;
import org.shadowfarm.slurm.Submitter.Receipt;
import org.shadowfarm.slurm.Watch;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "submit",
        description =
                "Send a job's tasks to SLURM as array jobs, and a closing job that checks the data set. Tasks that"
                        + " are done or queued are left out, so submit again after a failure.",
        footer = {"  shadowfarm submit job.toml --dry-run", "  shadowfarm submit job.toml --wait"})
final class SubmitCommand implements Runnable {
    @Parameters(paramLabel = "JOB", description = "A job file.")
    Path file;

    @Option(names = "--dry-run", description = "Print the batch scripts and sbatch commands, and change nothing.")
    boolean dryRun;

    @Option(
            names = "--wait",
            description = "Wait for the closing job, and exit 0 only if the data set passes its checks.")
    boolean await;

    @Mixin
    Report report;

    record Result(@JsonUnwrapped Receipt receipt, @Nullable Status status) {}

    @Override
    public void run() {
        if (dryRun && await) {
            throw ShadowfarmException.badInput("--dry-run leaves nothing to --wait for. Give one or the other.");
        }
        Job job = Jobs.read(file);
        Plan plan = Jobs.plan(job, new StopRequest());
        Programs programs = Programs.in(System.getenv());
        Submitter submitter = new Submitter(job, plan, launcher(), programs);
        Receipt receipt = dryRun ? submitter.rehearse() : submitter.submit();
        if (!await || !report.json) {
            report.print(new Result(receipt, null), text -> print(receipt, text));
        }
        if (await) {
            Status status;
            try (ProgressDisplay display = new ProgressDisplay("submit", "frames")) {
                status = Watch.untilEnded(plan, programs, display);
            }
            report.print(new Result(receipt, status), text -> StatusCommand.print(status, false, text));
            if (!status.passed()) {
                throw ShadowfarmException.failed("The data set in " + plan.out()
                        + " has not passed its checks. Remove the cause, and submit again.");
            }
        }
    }

    private static Path launcher() {
        String launcher = System.getProperty("shadowfarm.launcher");
        if (launcher == null) {
            throw ShadowfarmException.failed(
                    "Batch scripts call the launcher, so start submit through it: ./shadowfarm or bin/shadowfarm.");
        }
        return Path.of(launcher).toAbsolutePath();
    }

    private void print(Receipt receipt, PrintWriter text) {
        for (Submitter.Sent job : receipt.jobs()) {
            String what = job.tasks().isEmpty()
                    ? "the closing job"
                    : Figures.count(job.tasks().size(), "task");
            if (dryRun) {
                text.printf("# %s, %s:%n# %s%n%n%s%n", job.id(), what, job.command(), job.script());
            } else {
                text.printf("Job %s: %s%n", job.id(), what);
            }
        }
        text.printf(
                "%s %s; %d done and %d queued already.%n",
                dryRun ? "# Would submit" : "Submitted",
                Figures.count(receipt.tasksSubmitted(), "task"),
                receipt.tasksDone(),
                receipt.tasksQueued());
        if (!dryRun && receipt.folder() != null) {
            text.println("Scripts and logs: " + receipt.folder());
        }
    }
}
