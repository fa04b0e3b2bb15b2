package org.shadowfarm.slurm;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shadowfarm.common.AtomicFiles;
import org.shadowfarm.common.Folders;
import org.shadowfarm.common.IoErrors;
import org.shadowfarm.common.ShadowfarmException;
import org.shadowfarm.jobs.FarmFolder;
import org.shadowfarm.jobs.Job;
import org.shadowfarm.jobs.Plan;
import org.shadowfarm.jobs.PlanFile;
import org.shadowfarm.slurm.Proposal.Batch;
import org.shadowfarm.slurm.Status.State;

/** Sends what is left of a job to SLURM. */
public final class Submitter {
    /** SLURM's KillWait is 30 s by default. */
    private static final Duration ENDING = Duration.ofSeconds(60);

    private final Job job;
    private final Plan plan;
    private final SlurmSettings settings;
    private final Path launcher;
    private final Controller controller;

    /**
     * What was submitted, or would be.
     *
     * @param folder of the scripts and logs; null where there is nothing to submit
     * @param jobs the arrays, and last the closing job
     */
    public record Receipt(
            @Nullable String folder, int tasksDone, int tasksQueued, int tasksSubmitted, List<Sent> jobs) {}

    /**
     * One call of sbatch.
     *
     * @param id in a rehearsal, a placeholder
     * @param tasks none for the closing job
     * @param command as a shell would take it
     */
    public record Sent(String id, List<Integer> tasks, String command, String script) {}

    /** The launcher is the path by which the nodes call shadowfarm. */
    public Submitter(Job job, Plan plan, Path launcher, Programs programs) {
        this.job = job;
        this.plan = plan;
        this.launcher = launcher;
        settings = SlurmSettings.of(job);
        controller = new Controller(programs);
    }

    /** Tells what {@link #submit} would do, and changes nothing. */
    public Receipt rehearse() {
        return proceed(false);
    }

    /** Whatever sbatch accepts is on record at once, so after a refusal another call sends only the rest. */
    public Receipt submit() {
        return proceed(true);
    }

    private Receipt proceed(boolean really) {
        History history = settledHistory();
        Status status = Status.of(plan, history);
        Submission submission = Submission.nextIn(plan.out());
        List<Batch> batches =
                Proposal.of(plan, status, history, new Scripts(launcher, submission, settings), controller);
        if (really) {
            FarmFolder.adopt(plan);
        }
        if (really && !batches.isEmpty()) {
            write(submission, batches);
        }
        List<String> before = new ArrayList<>(history.queued().stream()
                .map(History.QueuedTask::arrayId)
                .distinct()
                .toList());
        List<Sent> sent = new ArrayList<>();
        List<Submission.Array> accepted = new ArrayList<>();
        for (Batch batch : batches) {
            List<String> command = command(submission, batch, before);
            String id = really ? send(submission, batch, command, accepted) : "JOB" + (sent.size() + 1);
            before.add(id);
            sent.add(new Sent(
                    id, batch.tasks(), Shell.line(command), batch.script().text()));
        }
        if (really && !batches.isEmpty()) {
            cancelEarlierClosings(history);
        }
        return new Receipt(
                batches.isEmpty() ? null : submission.folder().toString(),
                status.count(State.DONE),
                status.count(State.RUNNING) + status.count(State.PENDING),
                batches.stream().mapToInt(batch -> batch.tasks().size()).sum(),
                sent);
    }

    /** Right after scancel a task still looks queued, and would be left out. */
    private History settledHistory() {
        Backoff backoff = new Backoff();
        History history = new History(plan.out(), controller);
        while (history.queued().stream().anyMatch(queued -> queued.attempt().isEnding())
                && backoff.waited().compareTo(ENDING) < 0) {
            backoff.pause();
            history = new History(plan.out(), controller);
        }
        return history;
    }

    private void write(Submission submission, List<Batch> batches) {
        Path folder = submission.folder();
        try {
            Folders.createFor(folder);
            Files.createDirectory(folder);
            Files.createDirectory(folder.resolve("logs"));
            for (Batch batch : batches) {
                AtomicFiles.writeString(
                        folder.resolve(batch.script().fileName()),
                        batch.script().text());
            }
        } catch (FileAlreadyExistsException e) {
            throw ShadowfarmException.failed(
                    "Another submit has just made " + folder + ". Run this one again when it has ended.", e);
        } catch (IOException e) {
            throw ShadowfarmException.failed("Cannot write to " + folder + ": " + IoErrors.reason(e) + ".", e);
        }
        PlanFile.write(plan, submission.planFile());
    }

    private List<String> command(Submission submission, Batch batch, List<String> before) {
        List<String> command = new ArrayList<>(List.of("sbatch", "--parsable", "--chdir=" + submission.folder()));
        if (batch.waits() && !before.isEmpty()) {
            // This takes the place of the user's own dependency in the script, so it must repeat it.
            Optional<String> own = (batch.tasks().isEmpty() ? settings.closing() : settings.tasks()).get("dependency");
            command.add("--dependency="
                    + String.join(
                            ",",
                            Stream.concat(Stream.of("afterany:" + String.join(":", before)), own.stream())
                                    .toList()));
            command.add("--kill-on-invalid-dep=yes");
        }
        command.add(submission.folder().resolve(batch.script().fileName()).toString());
        return command;
    }

    private String send(Submission submission, Batch batch, List<String> command, List<Submission.Array> accepted) {
        String id;
        try {
            id = controller.submit(command, batch.script().rivalVariables());
        } catch (ShadowfarmException refusal) {
            if (accepted.isEmpty()) {
                throw refusal;
            }
            throw ShadowfarmException.failed(
                    refusal.getMessage() + "\nAlready queued: job "
                            + String.join(
                                    ", ",
                                    accepted.stream().map(Submission.Array::id).toList())
                            + ". Submitting again sends the rest."
                            + (batch.tasks().isEmpty()
                                    ? " The closing job takes options of its own under [slurm.closing]."
                                    : ""),
                    refusal);
        }
        Submission.Closing closing = null;
        if (batch.tasks().isEmpty()) {
            closing = new Submission.Closing(id, batch.script().jobName());
        } else {
            accepted.add(new Submission.Array(id, batch.script().jobName(), batch.offset(), batch.tasks()));
        }
        submission.record(new Submission.Jobs(job.file().toString(), accepted, closing));
        return id;
    }

    /** They would only report the gaps that the new tasks are about to fill. */
    private void cancelEarlierClosings(History history) {
        history.closings().stream()
                .filter(closing -> closing.attempt().isQueued()
                        && closing.jobFile().equals(job.file().toString()))
                .forEach(closing -> controller.cancel(closing.attempt().id()));
    }
}
