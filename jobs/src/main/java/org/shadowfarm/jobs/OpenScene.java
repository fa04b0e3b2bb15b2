package org.shadowfarm.jobs;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.shadowfarm.scenes.Scene;
import org.shadowfarm.scenes.SceneOptions;
import org.shadowfarm.scenes.Scenes;

/** Keeps one scene open, since neighbours in a job often share theirs and two large ones may not fit in memory. */
final class OpenScene {
    private record Source(@Nullable Path file, SceneOptions options) {}

    private @Nullable Source source;
    private @Nullable Scene scene;

    /** No file means the built-in scene. */
    Scene get(@Nullable Path file, SceneOptions options) {
        Source wanted = new Source(file, options);
        if (scene == null || !wanted.equals(source)) {
            scene = null;
            scene = file == null ? Scenes.builtIn(options) : Scenes.open(file, options);
            source = wanted;
        }
        return scene;
    }
}
