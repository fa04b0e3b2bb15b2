package org.shadowfarm.slurm;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.shadowfarm.generator.FrameRun;
import org.shadowfarm.jobs.Plan;
import org.shadowfarm.jobs.PlannedScene;

/**
 * Writes one submission's batch scripts. No scene's name is in a task's script, and paths are only ever quoted words.
 */
record Scripts(Path launcher, Submission submission, SlurmSettings settings) {
    /** Begins each attempt in a log, which a requeued job appends to. */
    static final String STARTED = "Started on ";

    /** The last line of a closing job that found nothing wrong. */
    static final String PASSED = "The data set has passed its checks.";

    private static final String FORM = """
            #!/bin/bash
            # %s
            %s
            set -euo pipefail%s

            shadowfarm=%s
            plan=%s

            echo "%s$HOSTNAME at $(date)"
            %s
            """;

    /** A script's text, and what must be kept from sbatch's environment for its options to hold. */
    record Script(String fileName, String jobName, String text, Set<String> rivalVariables) {}

    /** An array of tasks whose numbers run from {@code offset} up. */
    Script tasks(int offset, List<Integer> numbers) {
        String array = indices(numbers.stream().map(number -> number - offset).toList())
                + settings.maxParallel().map(most -> "%" + most).orElse("");
        SbatchOptions options = settings.tasks().with("array", array);
        String body = """
                # With exec the worker itself receives the warning before the time limit.
                exec "$shadowfarm" run "$plan" --task $((%d + SLURM_ARRAY_TASK_ID))%s""".formatted(offset, options.get("requeue").isPresent() ? " --requeue" : "");
        String purpose = "Renders tasks of the plan as it was at submission. The job file is not read again.";
        return script(
                "tasks-" + offset + ".sbatch", purpose, options, Submission.logName(offset, "%a"), body, Set.of());
    }

    /** As in {@code 0-7,9-15:2}. */
    private static String indices(List<Integer> ascending) {
        return FrameRun.split(ascending, ascending.size()).stream()
                .map(run -> run.first()
                        + (run.last() > run.first() ? "-" + run.last() : "")
                        + (run.step() > 1 ? ":" + run.step() : ""))
                .collect(Collectors.joining(","));
    }

    Script closing(Plan plan) {
        List<String> lines = new ArrayList<>(List.of("\"$shadowfarm\" verify \"$plan\""));
        if (plan.scenes().stream().allMatch(Scripts::hasHardShadows)) {
            lines.add(biasCheck(plan.out(), submission.biasReport()));
        } else {
            plan.scenes()
                    .forEach(scene -> lines.add(
                            hasHardShadows(scene)
                                    ? biasCheck(
                                            plan.out().resolve(scene.name()),
                                            submission.biasReport().resolve(scene.name()))
                                    : "echo "
                                            + Shell.word("No bias check of " + scene.name()
                                                    + ", as 0 is not among its sizes.")));
        }
        lines.add("echo " + Shell.word(PASSED));
        return script(
                "closing.sbatch",
                "Checks the whole data set once its tasks have ended, however they did.",
                settings.closing(),
                Submission.CLOSING_LOG,
                String.join("\n", lines),
                SlurmSettings.FOR_TASKS_ONLY);
    }

    private static boolean hasHardShadows(PlannedScene scene) {
        return scene.settings().sizes().contains(0f);
    }

    private static String biasCheck(Path dataSet, Path report) {
        // Its verdict is a report. Status looks for a line of this form.
        return """
                if ! "$shadowfarm" %s; then
                    echo "shadowfarm: The shards are whole, but the bias check did not pass."
                    exit 1
                fi""".formatted(Shell.line(List.of("bias-check", dataSet, "--report", report)));
    }

    /** The log's name is relative to the submission's folder, with {@code %a} for the array index. */
    private Script script(
            String fileName, String purpose, SbatchOptions given, String log, String body, Set<String> unwanted) {
        // SLURM reads a % or a backslash anywhere in a log's whole path as a pattern, and then fails to start the job.
        boolean slurmOpensLog = !submission.folder().toString().matches("(?s).*[%\\\\].*");
        SbatchOptions options =
                given.with("output", slurmOpensLog ? log : "/dev/null").with("open-mode", "append");
        String redirection =
                slurmOpensLog ? "" : "\nexec >>\"" + log.replace("%a", "${SLURM_ARRAY_TASK_ID}") + "\" 2>&1";
        String text = FORM.formatted(
                purpose,
                String.join("\n", options.directives()),
                redirection,
                Shell.word(launcher),
                Shell.word(submission.planFile()),
                STARTED,
                body);
        return new Script(fileName, options.get("job-name").orElse(fileName), text, options.rivalVariables(unwanted));
    }
}
