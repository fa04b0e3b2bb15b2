package org.shadowfarm.slurm;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** A queue in memory behind SLURM's commands, for the cases that a real cluster cannot be put in at will. */
final class FakeController implements Programs {
    /** A call of sbatch that was accepted. Ids count from 1. */
    record Call(List<String> command, String script, Predicate<String> hidden) {
        String option(String name) {
            String start = "#SBATCH --" + name + "=";
            return script.lines()
                    .filter(line -> line.startsWith(start))
                    .map(line -> line.substring(start.length()))
                    .findFirst()
                    .orElse(null);
        }

        String dependency() {
            return command.stream()
                    .filter(word -> word.startsWith("--dependency="))
                    .map(word -> word.substring(13))
                    .findFirst()
                    .orElse(null);
        }
    }

    final List<Call> calls = new ArrayList<>();
    final Map<String, String> states = new TreeMap<>();
    String config = "MaxArraySize            = 1001\n";
    int refusesFrom = Integer.MAX_VALUE;
    boolean down;
    Runnable afterSqueue = () -> {};

    @Override
    public Answer run(List<String> command, Predicate<String> hidden) {
        if (down) {
            return new Answer(1, "", "Unable to contact slurm controller");
        }
        return switch (command.get(0)) {
            case "scontrol" -> new Answer(0, config, "");
            case "sbatch" -> submit(command, hidden);
            case "squeue" -> list();
            case "scancel" -> {
                states.put(command.get(1), "CANCELLED");
                yield new Answer(0, "", "");
            }
            default -> throw new AssertionError(command);
        };
    }

    private Answer submit(List<String> command, Predicate<String> hidden) {
        if (calls.size() >= refusesFrom) {
            return new Answer(1, "", "sbatch: error: QOSMaxSubmitJobPerUserLimit\n");
        }
        try {
            calls.add(new Call(command, Files.readString(Path.of(command.get(command.size() - 1))), hidden));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        String array = calls.get(calls.size() - 1).option("array");
        if (array == null) {
            states.put(String.valueOf(calls.size()), "PENDING");
        } else {
            for (String range : array.replaceFirst("%.*", "").split(",", -1)) {
                String[] parts = range.split("[-:]", -1);
                int last = Integer.parseInt(parts[Math.min(1, parts.length - 1)]);
                for (int index = Integer.parseInt(parts[0]);
                        index <= last;
                        index += parts.length > 2 ? Integer.parseInt(parts[2]) : 1) {
                    states.put(calls.size() + "_" + index, "PENDING");
                }
            }
        }
        return new Answer(0, "Welcome to cluster 9\n" + calls.size() + ";nine\n", "");
    }

    private Answer list() {
        String rows = states.entrySet().stream()
                .map(job -> "%s|%s|Priority|node7|1:00:00|%s\n"
                        .formatted(
                                job.getKey(),
                                job.getValue(),
                                calls.get(Integer.parseInt(job.getKey().replaceFirst("_.*", "")) - 1)
                                        .option("job-name")))
                .collect(Collectors.joining());
        afterSqueue.run();
        return rows.isEmpty()
                ? new Answer(1, "", "slurm_load_jobs error: Invalid job id specified")
                : new Answer(0, rows, "");
    }
}
