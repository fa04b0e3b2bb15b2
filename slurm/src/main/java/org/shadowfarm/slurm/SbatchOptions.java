package org.shadowfarm.slurm;

import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.shadowfarm.jobs.JobTable;

/** The options of one batch script by their long names, in order. A switch has the empty value. */
record SbatchOptions(Map<String, String> values) {
    private static final Set<String> WITH_VALUE = names("""
            account acctg-freq batch bb bbf begin comment constraint container container-id core-spec cores-per-socket
            cpu-freq cpus-per-gpu cpus-per-task deadline delay-boot dependency distribution exclude export export-file extra
            extra-node-info gpu-bind gpu-freq gpus gpus-per-node gpus-per-socket gpus-per-task gres gres-flags hint job-name
            licenses mail-type mail-user mcs-label mem mem-bind mem-per-cpu mem-per-gpu mincpus network nodefile nodelist
            nodes ntasks ntasks-per-core ntasks-per-gpu ntasks-per-node ntasks-per-socket partition prefer priority profile
            qos reservation segment signal sockets-per-node switches thread-spec threads-per-core time time-min tmp
            tres-bind tres-per-task wait-all-nodes wckey""");
    private static final Set<String> SWITCHES =
            names("contiguous hold no-requeue overcommit oversubscribe reboot requeue spread-job use-min-nodes");
    private static final Set<String> WITH_OPTIONAL_VALUE =
            names("exclusive get-user-env nice no-kill oom-kill-step propagate");

    /** Those that would cut a task off from its plan, its log or the commands that follow it. */
    private static final Set<String> RESERVED =
            names("array chdir clusters error input open-mode output parsable wait wrap");

    /** sbatch's variables that are not simply SBATCH_ and the option's name. */
    private static final Map<String, String> VARIABLES = Map.of(
            "array",
            "SBATCH_ARRAY_INX",
            "mem",
            "SBATCH_MEM_PER_NODE",
            "time",
            "SBATCH_TIMELIMIT",
            "requeue",
            "SBATCH_NO_REQUEUE",
            "no-requeue",
            "SBATCH_REQUEUE");

    private static final Set<String> MEMORY = names("mem mem-per-cpu mem-per-gpu");

    static Set<String> names(String words) {
        return Set.of(words.split("\\s+"));
    }

    /** Reads a table that may also have {@code otherKeys}, and lays it over these options. */
    SbatchOptions overlaidWith(JobTable table, Set<String> otherKeys) {
        table.keys().stream().filter(RESERVED::contains).findFirst().ifPresent(key -> {
            throw table.error(
                    key,
                    "submit must have its own way with sbatch's --" + key
                            + ". Remove it, or call sbatch yourself with the template.");
        });
        table.requireKeysAmong(Stream.of(WITH_VALUE, SWITCHES, WITH_OPTIONAL_VALUE, otherKeys)
                .flatMap(Set::stream)
                .toList());
        // sbatch takes only one way of asking for memory.
        Map<String, String> merged =
                new LinkedHashMap<>(table.keys().stream().anyMatch(MEMORY::contains) ? without(MEMORY).values : values);
        for (String key : table.keys()) {
            if (!otherKeys.contains(key)) {
                valueOf(table, key).ifPresentOrElse(value -> merged.put(key, value), () -> merged.remove(key));
            }
        }
        return new SbatchOptions(merged);
    }

    /** Empty for false, which leaves an option out. */
    private static Optional<String> valueOf(JobTable table, String key) {
        String text = table.text(key).orElseThrow();
        if (text.equals("false")) {
            return Optional.empty();
        }
        if (SWITCHES.contains(key) || (WITH_OPTIONAL_VALUE.contains(key) && text.equals("true"))) {
            return table.flag(key).map(on -> "");
        }
        if (text.isBlank() || text.equals("true") || text.chars().anyMatch(Character::isISOControl)) {
            throw table.error(key, key + " needs a value, on one line.");
        }
        if (key.equals("time") && !TimeLimit.isOne(text)) {
            throw table.error(key, "time must be minutes, \"HH:MM:SS\" or \"D-HH:MM:SS\", not '" + text + "'.");
        }
        if (key.equals("signal") && !text.matches("B:(SIG)?USR1@\\d{1,5}")) {
            throw table.error(key, "signal must be \"B:USR1@SECONDS\", as no other warning reaches the worker.");
        }
        return Optional.of(text);
    }

    SbatchOptions with(String name, String value) {
        Map<String, String> more = new LinkedHashMap<>(values);
        more.put(name, value);
        return new SbatchOptions(more);
    }

    SbatchOptions without(Set<String> names) {
        Map<String, String> fewer = new LinkedHashMap<>(values);
        fewer.keySet().removeAll(names);
        return new SbatchOptions(fewer);
    }

    Optional<String> get(String name) {
        return Optional.ofNullable(values.get(name));
    }

    Optional<Duration> timeLimit() {
        return get("time").flatMap(TimeLimit::parse);
    }

    /** The lines at the top of a script. sbatch splits them at spaces, and knows quotes and backslashes but no more. */
    List<String> directives() {
        return values.entrySet().stream()
                .map(option -> "#SBATCH --" + option.getKey()
                        + (option.getValue().isEmpty() ? "" : "=" + quoted(option.getValue())))
                .toList();
    }

    private static String quoted(String value) {
        return value.matches("[\\w%+,./:=@-]+") ? value : '"' + value.replaceAll("[\\\\\"]", "\\\\$0") + '"';
    }

    /** The environment variables by which sbatch would overrule these options, or set reserved or {@code unwanted} ones. */
    Set<String> rivalVariables(Set<String> unwanted) {
        Set<String> names = new HashSet<>(RESERVED);
        names.addAll(unwanted);
        names.addAll(values.keySet());
        if (values.keySet().stream().anyMatch(MEMORY::contains)) {
            names.addAll(MEMORY);
        }
        return names.stream()
                .map(name -> VARIABLES.getOrDefault(
                        name, "SBATCH_" + name.toUpperCase(Locale.ROOT).replace('-', '_')))
                .collect(Collectors.toSet());
    }
}
