package org.shadowfarm.jobs;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.shadowfarm.generator.Settings;

/**
 * A job file, read and checked. No scene has been opened yet, and all paths are absolute.
 *
 * @param framesPerTask the most that one task renders
 * @param scheduler the table {@code [slurm]}, for the scheduler's module to read
 */
public record Job(Path file, Path out, List<Entry> scenes, int framesPerTask, JobTable scheduler) {
    /** The one key of the scheduler's table that shapes the plan. */
    public static final String FRAMES_PER_TASK = "frames-per-task";

    /**
     * One {@code [[scene]]}.
     *
     * @param name of its folder in the output; no other scene of the job has it
     * @param file null for the built-in scene
     * @param line where the job file names it
     */
    public record Entry(String name, @Nullable Path file, Settings settings, String split, int line) {}

    public Job {
        scenes = List.copyOf(scenes);
    }

    /** Reads a job file, or refuses it with the line of the first mistake. */
    public static Job read(Path file) {
        return new JobReader(file).read();
    }
}
