package org.shadowfarm.slurm;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.shadowfarm.common.ShadowfarmException;
import org.shadowfarm.slurm.Programs.Answer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** SLURM's controller, as its commands show it. */
record Controller(Programs programs) {
    private static final Logger LOG = LoggerFactory.getLogger(Controller.class);
    private static final int DEFAULT_MAX_ARRAY_SIZE = 1001;

    /** Of the lines that sbatch prints, the one with {@code ID} or {@code ID;CLUSTER}. Sites add others. */
    private static final Pattern JOB_ID = Pattern.compile("(?m)^(\\d+)(;.*)?$");

    /**
     * A job, or one task of an array, that the controller still remembers.
     *
     * @param timeLeft until its time limit, as squeue writes it
     */
    record Entry(String state, String reason, String node, String timeLeft, String name) {
        private static final Set<String> ENDED = Set.of(
                "BOOT_FAIL",
                "CANCELLED",
                "COMPLETED",
                "DEADLINE",
                "FAILED",
                "NODE_FAIL",
                "OUT_OF_MEMORY",
                "PREEMPTED",
                "REVOKED",
                "TIMEOUT");

        boolean hasEnded() {
            return ENDED.contains(state);
        }

        /** A job on its way out, of which the controller does not yet tell whether it will be requeued. */
        boolean isEnding() {
            return state.equals("COMPLETING");
        }

        boolean isRunning() {
            return state.equals("RUNNING") || isEnding();
        }
    }

    /** An array's indices must be below this, which also keeps its length within the cluster's cap. */
    int arraySize() {
        Answer config = programs.run("scontrol", "show", "config");
        Optional<Integer> size = number("(?m)^MaxArraySize\\s*=\\s*(\\d{1,9})", config.out());
        if (size.isEmpty()) {
            LOG.warn(
                    "Taking MaxArraySize to be {}, as scontrol did not tell: {}.",
                    DEFAULT_MAX_ARRAY_SIZE,
                    config.complaint());
            return DEFAULT_MAX_ARRAY_SIZE;
        }
        int most = Math.min(
                size.get(),
                number("(?i)max_array_tasks=(\\d{1,9})", config.out()).orElse(Integer.MAX_VALUE));
        if (most == 0) {
            throw ShadowfarmException.failed(
                    "This cluster has array jobs switched off (MaxArraySize=0). Call 'shadowfarm run JOB --task N' from plain batch jobs.");
        }
        return most;
    }

    private static Optional<Integer> number(String pattern, String text) {
        Matcher matcher = Pattern.compile(pattern).matcher(text);
        return matcher.find() ? Optional.of(Integer.valueOf(matcher.group(1))) : Optional.empty();
    }

    /** Returns the job's id. Variables that sbatch would put above the script's own lines are named in {@code hidden}. */
    String submit(List<String> command, Set<String> hidden) {
        Answer answer = programs.run(command, hidden::contains);
        if (answer.status() == Answer.NOT_FOUND) {
            throw ShadowfarmException.failed(
                    answer.complaint() + ". Submit from a cluster's login node, or use 'shadowfarm run' here.");
        }
        Matcher id = JOB_ID.matcher(answer.out());
        if (!answer.succeeded() || !id.find()) {
            throw ShadowfarmException.failed("sbatch refused " + command.get(command.size() - 1) + ":\n"
                    + (answer.succeeded() ? answer.out().strip() : answer.complaint()));
        }
        answer.err().lines().forEach(line -> LOG.warn("{}", line));
        return id.group(1);
    }

    /** Those of the jobs that it remembers, by id: {@code 12}, or {@code 12_3} for a task of an array. */
    Map<String, Entry> queue(Collection<String> jobIds) {
        if (jobIds.isEmpty()) {
            return Map.of();
        }
        List<String> command = List.of(
                "squeue",
                "--noheader",
                "--all",
                "--array",
                "--states=all",
                "--format=%i|%T|%r|%N|%L|%j",
                "--jobs=" + String.join(",", jobIds));
        // A user's SQUEUE_PARTITION and the like would hide jobs.
        Answer answer = programs.run(command, variable -> variable.startsWith("SQUEUE_"));
        if (!answer.succeeded() && !answer.err().contains("Invalid job id")) {
            throw ShadowfarmException.failed(
                    "Cannot tell which tasks are queued: " + answer.complaint() + ". Try again where squeue works.");
        }
        Map<String, Entry> entries = new HashMap<>();
        answer.out()
                .lines()
                .map(line -> line.split("\\|", 6))
                .filter(row -> row.length == 6)
                .forEach(row -> entries.put(row[0].strip(), new Entry(row[1], row[2], row[3], row[4], row[5])));
        return entries;
    }

    void cancel(String jobId) {
        Answer answer = programs.run(List.of("scancel", jobId), variable -> variable.startsWith("SCANCEL_"));
        if (!answer.succeeded()) {
            LOG.warn("Job {} could not be cancelled: {}", jobId, answer.complaint());
        }
    }
}
