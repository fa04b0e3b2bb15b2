package org.shadowfarm.benchmark;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.shadowfarm.generator.Setting;
import org.shadowfarm.generator.Settings;
import org.shadowfarm.gpuscene.Resolution;
import org.shadowfarm.scenes.Scene;
import org.shadowfarm.scenes.SceneOptions;
import org.shadowfarm.scenes.Scenes;
import org.shadowfarm.scenes.Trajectory;

/**
 * A scene, and the frame of its first trajectory that the benchmark renders: the first that the settings ask for.
 *
 * @param file null for the built-in scene
 */
public record Workload(@Nullable Path file, Scene scene, Settings settings) {
    public static Workload open(@Nullable Path file, Settings settings) {
        SceneOptions options = settings.sceneOptions();
        return new Workload(file, file == null ? Scenes.builtIn(options) : Scenes.open(file, options), settings);
    }

    Trajectory trajectory() {
        return settings.framesOf(scene).keySet().iterator().next();
    }

    int frame() {
        return settings.framesOf(scene).values().iterator().next().get(0);
    }

    Resolution resolution() {
        return Resolution.parse(settings.given()
                .getOrDefault(Setting.RESOLUTION, Setting.RESOLUTION.byDefault().orElseThrow()));
    }

    Workload with(Setting setting, Object value) {
        return new Workload(file, scene, settings.with(setting, value.toString()));
    }

    /** At the paper's resolution, with next to no tracing. */
    Workload fullSizeWithOneSample() {
        return with(Setting.RESOLUTION, "2048x1024").with(Setting.SPP, 1).with(Setting.PASSES, 1);
    }

    String title() {
        return scene.name() + ", frame " + frame() + ", " + resolution();
    }
}
