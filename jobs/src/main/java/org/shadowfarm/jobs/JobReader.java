package org.shadowfarm.jobs;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shadowfarm.common.IoErrors;
import org.shadowfarm.common.ShadowfarmException;
import org.shadowfarm.generator.Setting;
import org.shadowfarm.generator.Settings;
import org.shadowfarm.scenes.Scenes;
import org.shadowfarm.scenes.input.Names;

/** Gives a job file's tables their meaning. */
final class JobReader {
    private static final List<String> SETTINGS =
            Stream.of(Setting.values()).map(Setting::key).toList();
    private static final List<String> SCENE_KEYS = Stream.concat(
                    Stream.of("file", "built-in", "name", "split"), SETTINGS.stream())
            .toList();

    private final JobTable top;
    private final Path file;
    private final Names names = new Names();

    JobReader(Path given) {
        top = JobTable.read(given);
        try {
            file = given.toAbsolutePath().resolveSibling(".").toRealPath().resolve(given.getFileName());
        } catch (IOException e) {
            throw ShadowfarmException.badInput(
                    "Cannot find the folder of " + given + ": " + IoErrors.reason(e) + ".", e);
        }
    }

    Job read() {
        top.keys().stream().filter(SETTINGS::contains).findFirst().ifPresent(key -> {
            throw top.error(key, "'" + key + "' belongs under [settings] or a [[scene]].");
        });
        top.requireKeysAmong(List.of("out", "settings", "scene", "slurm"));
        JobTable shared = top.table("settings");
        shared.requireKeysAmong(SETTINGS);
        Settings base = settings(shared, Map.of());
        List<JobTable> scenes = top.tables("scene");
        scenes.forEach(scene -> scene.requireKeysAmong(SCENE_KEYS));
        Path out = path(top, "out")
                .orElseThrow(
                        () -> top.error("out", "the output folder is missing. Begin the file with out = \"dataset\"."));
        if (scenes.isEmpty()) {
            throw top.error("scene", "the job has no scene. Add [[scene]], and below it file = \"room.glb\".");
        }
        JobTable scheduler = top.table("slurm");
        return new Job(
                file,
                out,
                entries(scenes, base),
                scheduler.count(Job.FRAMES_PER_TASK).orElse(Integer.MAX_VALUE),
                scheduler);
    }

    private List<Job.Entry> entries(List<JobTable> scenes, Settings base) {
        // Chosen names come first, so that no scene's default takes one.
        List<Optional<String>> chosen = scenes.stream().map(this::chosenName).toList();
        List<Job.Entry> entries = new ArrayList<>();
        for (JobTable scene : scenes) {
            Path source = source(scene);
            String name = chosen.get(entries.size()).orElseGet(() -> names.unique(Scenes.nameOf(source)));
            entries.add(new Job.Entry(
                    name,
                    source,
                    settings(scene, base.given()),
                    scene.text("split").orElse(""),
                    scene.lineOf("file")));
        }
        return entries;
    }

    private Optional<String> chosenName(JobTable scene) {
        return scene.text("name").map(Names::forFolder).map(name -> {
            if (!names.unique(name).equals(name)) {
                throw scene.error("name", "another scene is named '" + name + "' too. Give each a name of its own.");
            }
            return name;
        });
    }

    private @Nullable Path source(JobTable scene) {
        Optional<Path> source = path(scene, "file");
        if (source.isPresent() == scene.flag("built-in").orElse(false)) {
            throw scene.error("file", "a [[scene]] needs either file = \"...\" or built-in = true.");
        }
        return source.orElse(null);
    }

    private Optional<Path> path(JobTable table, String key) {
        return table.text(key).map(text -> {
            if (text.isBlank()) {
                throw table.error(key, key + " is empty. Give a path, relative to the job file.");
            }
            if (text.matches("(?s)\\$(\\w+|\\{\\w+})(/.*)?")) {
                throw table.error(
                        key,
                        "a job file expands no variables. Write the path out, or begin it with ./ if the $ is meant.");
            }
            try {
                return text.startsWith("~/")
                        ? Path.of(home(), text.substring(1)).normalize()
                        : file.resolveSibling(text).normalize();
            } catch (InvalidPathException e) {
                throw table.error(key, key + " is not a path: " + e.getReason() + ".");
            }
        });
    }

    private static String home() {
        return Objects.requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home"));
    }

    /** Settings are judged together, so a mistake is laid at the last key without which it would not be made. */
    private static Settings settings(JobTable table, Map<Setting, String> inherited) {
        Map<Setting, String> own = new LinkedHashMap<>();
        table.keys()
                .forEach(key -> Setting.named(key)
                        .ifPresent(setting -> own.put(setting, table.text(key).orElseThrow())));
        try {
            return Settings.of(over(inherited, own));
        } catch (ShadowfarmException mistake) {
            String message = String.valueOf(mistake.getMessage());
            String culprit = "";
            for (Setting setting : own.keySet()) {
                Map<Setting, String> others = new LinkedHashMap<>(own);
                others.remove(setting);
                if (!message.equals(objectionTo(over(inherited, others)))) {
                    culprit = setting.key();
                }
            }
            throw table.error(culprit, message);
        }
    }

    private static @Nullable String objectionTo(Map<Setting, String> given) {
        try {
            Settings.of(given);
            return null;
        } catch (ShadowfarmException mistake) {
            return mistake.getMessage();
        }
    }

    private static Map<Setting, String> over(Map<Setting, String> inherited, Map<Setting, String> own) {
        Map<Setting, String> merged = new EnumMap<>(Setting.class);
        merged.putAll(inherited);
        merged.putAll(own);
        return merged;
    }
}
