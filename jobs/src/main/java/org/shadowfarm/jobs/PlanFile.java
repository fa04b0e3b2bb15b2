package org.shadowfarm.jobs;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.shadowfarm.generator.Setting;
import org.shadowfarm.generator.Settings;

/** A plan as a JSON file, which is what a batch job works from. */
public final class PlanFile {
    private static final String FORMAT = "shadowfarm-plan-1";

    private record Stored(String format, String out, int framesPerTask, List<StoredScene> scenes) {
        Stored {
            Set<String> names = scenes.stream().map(StoredScene::name).collect(Collectors.toSet());
            if (!FORMAT.equals(format)
                    || !Path.of(out).isAbsolute()
                    || framesPerTask < 1
                    || names.size() != scenes.size()) {
                throw new IllegalArgumentException("not a plan");
            }
        }
    }

    private record StoredScene(
            String name,
            @Nullable String file,
            String stamp,
            String sha256,
            Map<String, String> settings,
            String split,
            Map<String, List<Integer>> frames,
            List<String> notices) {
        StoredScene {
            List.of(stamp, split, frames, notices).forEach(Objects::requireNonNull);
            if (!isFolder(name)
                    || !frames.keySet().stream().allMatch(PlanFile::isFolder)
                    || !sha256.matches("\\p{XDigit}+")) {
                throw new IllegalArgumentException("a name would lead out of the output folder");
            }
            if (settings.keySet().stream().map(Setting::named).anyMatch(Optional::isEmpty)) {
                throw new IllegalArgumentException("an unknown setting");
            }
        }

        static StoredScene of(PlannedScene scene) {
            Map<String, String> settings = new TreeMap<>();
            scene.settings().given().forEach((setting, value) -> settings.put(setting.key(), value));
            Path file = scene.file();
            return new StoredScene(
                    scene.name(),
                    file == null ? null : file.toString(),
                    scene.stamp(),
                    scene.sha256(),
                    settings,
                    scene.split(),
                    scene.frames(),
                    scene.notices());
        }

        PlannedScene restore() {
            Map<Setting, String> given = new EnumMap<>(Setting.class);
            settings.forEach((key, value) -> given.put(Setting.named(key).orElseThrow(), value));
            return new PlannedScene(
                    name,
                    file == null ? null : Path.of(file),
                    stamp,
                    sha256,
                    Settings.of(given),
                    split,
                    frames,
                    notices);
        }
    }

    private PlanFile() {}

    private static boolean isFolder(String name) {
        return name.matches("[^./\\x00][^/\\x00]*");
    }

    /** Whether the path names a saved plan rather than a job file. */
    public static boolean isOne(Path file) {
        return file.toString().endsWith(".json");
    }

    /** Replaces the file as a whole. */
    public static void write(Plan plan, Path file) {
        List<StoredScene> scenes = plan.scenes().stream().map(StoredScene::of).toList();
        JsonFiles.write(file, new Stored(FORMAT, plan.out().toString(), plan.framesPerTask(), scenes));
    }

    /** Opens no scene. */
    public static Plan read(Path file) {
        Stored stored = JsonFiles.read(file, Stored.class);
        return new Plan(
                Path.of(stored.out),
                stored.scenes.stream().map(StoredScene::restore).toList(),
                stored.framesPerTask);
    }
}
