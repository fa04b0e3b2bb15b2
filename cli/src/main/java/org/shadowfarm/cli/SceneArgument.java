package org.shadowfarm.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.shadowfarm.generator.Settings;
import org.shadowfarm.scenes.Scene;
import org.shadowfarm.scenes.Scenes;
import picocli.CommandLine.Parameters;

/** A mixin for commands that take one scene. */
final class SceneArgument {
    @Parameters(
            arity = "0..1",
            paramLabel = "SCENE",
            description =
                    "A .glb, .gltf, .blend, .obj or .ply file, or an archive with one (default: the built-in scene).")
    @Nullable
    Path file;

    Scene open(Settings settings) {
        return file == null ? Scenes.builtIn(settings.sceneOptions()) : Scenes.open(file, settings.sceneOptions());
    }
}
