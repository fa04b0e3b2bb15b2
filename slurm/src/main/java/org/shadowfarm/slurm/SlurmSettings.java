package org.shadowfarm.slurm;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.shadowfarm.jobs.Job;
import org.shadowfarm.jobs.JobTable;

/** A job file's {@code [slurm]} and {@code [slurm.closing]}, checked. */
public final class SlurmSettings {
    /** What the closing job does not take over from the tasks: it needs no GPU, and it waits for them anyway. */
    static final Set<String> FOR_TASKS_ONLY = SbatchOptions.names("""
            begin cpus-per-gpu deadline dependency exclusive gpu-bind gpu-freq gpus gpus-per-node gpus-per-socket
            gpus-per-task gres gres-flags hold mem-per-gpu ntasks-per-gpu signal tres-bind tres-per-task""");

    /** Ample for publishing a shard on a busy file system. */
    private static final Duration WARNING = Duration.ofMinutes(2);

    private final SbatchOptions tasks;
    private final SbatchOptions closing;
    private final Optional<Integer> maxParallel;

    /** Refuses, with its line, a key that neither sbatch nor submit knows. */
    public static SlurmSettings of(Job job) {
        return new SlurmSettings(job);
    }

    private SlurmSettings(Job job) {
        JobTable table = job.scheduler();
        String name = String.valueOf(job.file().getFileName())
                .replaceFirst("\\.toml$", "")
                .replaceAll("[^\\w.-]", "_");
        SbatchOptions given = new SbatchOptions(Map.of("job-name", "shadowfarm-" + name))
                .overlaidWith(table, Set.of("max-parallel", Job.FRAMES_PER_TASK, "closing"));
        boolean requeue =
                table.flag("requeue").orElse(true) && given.get("no-requeue").isEmpty();
        given = given.without(Set.of("requeue", "no-requeue")).with(requeue ? "requeue" : "no-requeue", "");

        long warning = Math.min(
                WARNING.toSeconds(),
                given.timeLimit().map(limit -> limit.toSeconds() / 4).orElse(Long.MAX_VALUE));
        tasks = given.with("signal", given.get("signal").orElse("B:USR1@" + warning));
        closing = given.without(FOR_TASKS_ONLY)
                .with("job-name", given.get("job-name").orElse("shadowfarm") + "-closing")
                .overlaidWith(table.table("closing"), Set.of());
        maxParallel = table.count("max-parallel");
    }

    SbatchOptions tasks() {
        return tasks;
    }

    SbatchOptions closing() {
        return closing;
    }

    Optional<Integer> maxParallel() {
        return maxParallel;
    }
}
