package org.shadowfarm.slurm;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.shadowfarm.jobs.Plan;
import org.shadowfarm.jobs.PlanFile;
import org.shadowfarm.jobs.Task;

/**
 * All that has been submitted for an output folder, with what the controller says of it now. It goes by frames and never
 * by task numbers, since those change when a job file is edited.
 */
final class History {
    /**
     * A batch job that was given some work.
     *
     * @param id as squeue has it
     * @param entry empty once the controller has forgotten the job
     */
    record Attempt(String id, Path log, Optional<Controller.Entry> entry) {
        boolean isQueued() {
            return entry.filter(known -> !known.hasEnded()).isPresent();
        }

        boolean isRunning() {
            return entry.filter(Controller.Entry::isRunning).isPresent();
        }

        boolean isEnding() {
            return entry.filter(Controller.Entry::isEnding).isPresent();
        }
    }

    record QueuedTask(String arrayId, Task task, Attempt attempt) {}

    record Closing(String jobFile, Plan plan, Attempt attempt) {}

    private final Map<String, Map<Integer, Attempt>> byFolderAndFrame = new HashMap<>();
    private final List<QueuedTask> queued = new ArrayList<>();
    private final List<Closing> closings = new ArrayList<>();
    private final Map<String, Controller.Entry> queue;

    /** Asks the controller once, and not at all if nothing was ever submitted. */
    History(Path out, Controller controller) {
        Map<Submission, Submission.Jobs> submissions = new LinkedHashMap<>();
        Submission.allIn(out).forEach(submission -> submissions.put(submission, submission.jobs()));
        queue = controller.queue(
                submissions.values().stream().flatMap(Submission.Jobs::ids).toList());
        submissions.forEach(this::add);
    }

    private void add(Submission submission, Submission.Jobs jobs) {
        Plan plan = PlanFile.read(submission.planFile());
        List<Task> tasks = plan.tasks();
        for (Submission.Array array : jobs.arrays()) {
            for (int number : array.tasks()) {
                add(
                        array.id(),
                        tasks.get(number),
                        attempt(array.idOf(number), array.name(), submission.logOf(array, number)));
            }
        }
        Submission.Closing closing = jobs.closing();
        if (closing != null) {
            closings.add(
                    new Closing(jobs.jobFile(), plan, attempt(closing.id(), closing.name(), submission.closingLog())));
        }
    }

    private void add(String arrayId, Task task, Attempt attempt) {
        Map<Integer, Attempt> byFrame = byFolderAndFrame.computeIfAbsent(task.folder(), folder -> new HashMap<>());
        task.frames()
                .forEach(frame -> byFrame.merge(
                        frame, attempt, (older, newer) -> older.isQueued() && !newer.isQueued() ? older : newer));
        if (attempt.isQueued()) {
            queued.add(new QueuedTask(arrayId, task, attempt));
        }
    }

    private Attempt attempt(String id, String name, Path log) {
        return new Attempt(
                id,
                log,
                Optional.ofNullable(queue.get(id)).filter(entry -> entry.name().equals(name)));
    }

    /** The queued job that is to make this frame, else the last one that was. */
    Optional<Attempt> attemptAt(Task task, int frame) {
        return Optional.ofNullable(
                byFolderAndFrame.getOrDefault(task.folder(), Map.of()).get(frame));
    }

    /** The tasks, of whatever plan, that are pending or running. */
    List<QueuedTask> queued() {
        return List.copyOf(queued);
    }

    /** Oldest first. */
    List<Closing> closings() {
        return List.copyOf(closings);
    }

    /** The last closing job that was to check this plan's data. */
    Optional<Closing> closingOf(Plan plan) {
        return closings.stream()
                .filter(closing -> closing.plan.sameDataAs(plan))
                .reduce((older, newer) -> newer);
    }
}
