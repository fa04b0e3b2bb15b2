package org.shadowfarm.slurm;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.annotation.JsonValue;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.shadowfarm.generator.FrameRun;
import org.shadowfarm.jobs.Inventory;
import org.shadowfarm.jobs.Pace;
import org.shadowfarm.jobs.Plan;
import org.shadowfarm.jobs.Task;
import org.shadowfarm.slurm.History.Attempt;

/**
 * How far a plan has come. The shards on disk say what is done, the queue what is under way, and logs why the rest is not.
 *
 * @param secondsLeft at the recent pace; null while nothing runs, or too little is done to tell
 * @param closing null where no closing job was submitted for this plan
 */
public record Status(
        long frames,
        long framesDone,
        @Nullable Long secondsLeft,
        @Nullable Standing closing,
        List<TaskStatus> tasks) {
    /** Where a task, or the closing job, stands. */
    public enum State {
        DONE,
        RUNNING,
        PENDING,
        FAILED,
        UNSUBMITTED;

        /** Whether it is in the controller's hands. */
        public boolean isQueued() {
            return this == RUNNING || this == PENDING;
        }

        @JsonValue
        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * A state, and the batch job behind it.
     *
     * @param job its id, as scancel takes it
     * @param detail where it runs and how long for, why it waits, or why it failed
     */
    public record Standing(
            State state,
            @Nullable String job,
            String detail,
            @Nullable String log) {}

    /** A task, with its frames written as for {@code --frames}. */
    public record TaskStatus(
            int task,
            String scene,
            String trajectory,
            String frames,
            int framesDone,
            int framesMissing,
            @JsonUnwrapped Standing standing) {}

    /** Asks the controller before it lists the shards, so that a task that ends in between is not taken to have failed. */
    public static Status of(Plan plan, Programs programs) {
        return of(plan, new History(plan.out(), new Controller(programs)));
    }

    static Status of(Plan plan, History history) {
        List<Task> tasks = plan.tasks();
        Inventory inventory = new Inventory(plan.out(), tasks);
        List<TaskStatus> rows =
                tasks.stream().map(task -> statusOf(task, inventory, history)).toList();
        long frames = tasks.stream().mapToLong(task -> task.frames().size()).sum();
        long missing = inventory.framesMissing(tasks);
        boolean running = rows.stream().anyMatch(row -> row.standing.state == State.RUNNING);
        return new Status(
                frames,
                frames - missing,
                running
                        ? Pace.timeFor(missing, inventory.shards(), Instant.now())
                                .map(Duration::toSeconds)
                                .orElse(null)
                        : null,
                history.closingOf(plan).map(Status::standingOf).orElse(null),
                rows);
    }

    /** The number of tasks in a state. */
    public int count(State state) {
        return (int) tasks.stream().filter(task -> task.standing.state == state).count();
    }

    /** The number of tasks in each state. */
    @JsonProperty
    public Map<State, Integer> counts() {
        Map<State, Integer> counts = new EnumMap<>(State.class);
        List.of(State.values()).forEach(state -> counts.put(state, count(state)));
        return counts;
    }

    boolean isQueued() {
        return (closing != null && closing.state.isQueued())
                || tasks.stream().anyMatch(task -> task.standing.state.isQueued());
    }

    /** Whether every task is done, and the closing job has found nothing wrong. */
    @JsonProperty
    public boolean passed() {
        return closing != null && closing.state == State.DONE && count(State.DONE) == tasks.size();
    }

    private static TaskStatus statusOf(Task task, Inventory inventory, History history) {
        int missing = inventory.missing(task).size();
        List<Optional<Attempt>> attempts = inventory.unsettled(task).stream()
                .map(frame -> history.attemptAt(task, frame))
                .distinct()
                .toList();
        return new TaskStatus(
                task.number(),
                task.scene().name(),
                task.trajectory(),
                FrameRun.describe(task.frames()),
                task.frames().size() - missing,
                missing,
                standingOf(attempts));
    }

    /** From the attempts at each frame that a task lacks. It is queued only if all of them are. */
    private static Standing standingOf(List<Optional<Attempt>> attempts) {
        if (attempts.isEmpty() || attempts.contains(Optional.<Attempt>empty())) {
            return new Standing(attempts.isEmpty() ? State.DONE : State.UNSUBMITTED, null, "", null);
        }
        List<Attempt> all = attempts.stream().flatMap(Optional::stream).toList();
        return standingOf(all.stream()
                .filter(attempt -> !attempt.isQueued())
                .findFirst()
                .or(() -> all.stream().filter(Attempt::isRunning).findFirst())
                .orElse(all.get(0)));
    }

    private static Standing standingOf(History.Closing closing) {
        Attempt attempt = closing.attempt();
        // Its log is written a moment before it leaves the queue.
        return JobLog.read(attempt.log()).passed()
                ? new Standing(
                        State.DONE, attempt.id(), Scripts.PASSED, attempt.log().toString())
                : standingOf(attempt);
    }

    private static Standing standingOf(Attempt attempt) {
        String log = attempt.log().toString();
        if (!attempt.isQueued()) {
            return new Standing(
                    State.FAILED,
                    attempt.id(),
                    JobLog.read(attempt.log()).cause(attempt.entry().map(Controller.Entry::state)),
                    log);
        }
        Controller.Entry entry = attempt.entry().orElseThrow();
        if (!entry.isRunning()) {
            String why = entry.state().equals("PENDING") ? entry.reason() : entry.state();
            return new Standing(State.PENDING, attempt.id(), why.equals("None") ? "" : why, log);
        }
        String detail = entry.isEnding()
                ? "ending"
                : "on " + entry.node()
                        + JobLog.read(attempt.log())
                                .timeLeft()
                                .map(time -> ", about " + time + " left")
                                .orElse("")
                        + (TimeLimit.parse(entry.timeLeft()).isPresent() ? ", time limit in " + entry.timeLeft() : "");
        return new Standing(State.RUNNING, attempt.id(), detail, log);
    }
}
