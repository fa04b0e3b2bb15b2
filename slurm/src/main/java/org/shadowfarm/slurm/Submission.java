package org.shadowfarm.slurm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shadowfarm.common.IoErrors;
import org.shadowfarm.common.ShadowfarmException;
import org.shadowfarm.jobs.FarmFolder;
import org.shadowfarm.jobs.JsonFiles;

/** {@code OUT/.farm/submissions/NNN}: the plan, scripts, job ids and logs of one call of submit. Its jobs run in it. */
record Submission(Path folder) {
    static final String CLOSING_LOG = "logs/closing.log";

    /** What sbatch has accepted. A job's name is kept with its id, since a reinstalled cluster gives out old ids again. */
    record Jobs(
            String jobFile, List<Array> arrays, @Nullable Closing closing) {
        Jobs {
            Objects.requireNonNull(jobFile);
            arrays = List.copyOf(arrays);
        }

        Stream<String> ids() {
            return Stream.concat(
                    arrays.stream().map(Array::id), Stream.ofNullable(closing).map(Closing::id));
        }
    }

    /** A task's index in the array is its number less the offset. */
    record Array(String id, String name, int offset, List<Integer> tasks) {
        Array {
            tasks = List.copyOf(tasks);
        }

        String idOf(int task) {
            return id + "_" + (task - offset);
        }
    }

    record Closing(String id, String name) {}

    /** Those in an output folder that got as far as a job, oldest first. */
    static List<Submission> allIn(Path out) {
        return numbersIn(out).stream()
                .map(number -> numbered(out, number))
                .filter(submission -> Files.exists(submission.jobsFile()))
                .toList();
    }

    /** The one that comes next. Its folder is not there yet. */
    static Submission nextIn(Path out) {
        return numbered(out, 1 + numbersIn(out).stream().reduce(0, Math::max));
    }

    private static Submission numbered(Path out, int number) {
        return new Submission(parentIn(out).resolve(String.format(Locale.ROOT, "%03d", number)));
    }

    private static Path parentIn(Path out) {
        return new FarmFolder(out).path().resolve("submissions");
    }

    private static List<Integer> numbersIn(Path out) {
        if (!Files.isDirectory(parentIn(out))) {
            return List.of();
        }
        try (Stream<Path> folders = Files.list(parentIn(out))) {
            return folders.map(folder -> String.valueOf(folder.getFileName()))
                    .filter(name -> name.matches("\\d{3,9}"))
                    .map(Integer::valueOf)
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw ShadowfarmException.failed("Cannot list " + parentIn(out) + ": " + IoErrors.reason(e) + ".", e);
        }
    }

    /** A task's log, relative to the folder. SLURM can put an array index in a name, but cannot add to it. */
    static String logName(int offset, Object index) {
        return "logs/task-" + (offset == 0 ? "" : offset + "+") + index + ".log";
    }

    Path logOf(Array array, int task) {
        return folder.resolve(logName(array.offset, task - array.offset));
    }

    Path closingLog() {
        return folder.resolve(CLOSING_LOG);
    }

    Path planFile() {
        return folder.resolve("plan.json");
    }

    Path biasReport() {
        return folder.resolve("bias-check");
    }

    Jobs jobs() {
        return JsonFiles.read(jobsFile(), Jobs.class);
    }

    void record(Jobs jobs) {
        JsonFiles.write(jobsFile(), jobs);
    }

    private Path jobsFile() {
        return folder.resolve("jobs.json");
    }
}
