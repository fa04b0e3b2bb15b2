package org.shadowfarm.cli;

import org.jspecify.annotations.Nullable;
import org.shadowfarm.common.ShadowfarmException;
import org.shadowfarm.scenes.SceneOptions;
import picocli.CommandLine.Option;

/** A mixin with the options that say how to read a scene. */
final class SceneFlags {
    @Option(names = "--camera", paramLabel = "NAME", description = "Use only this camera.")
    @Nullable
    String camera;

    @Option(names = "--emitter", paramLabel = "NAME", description = "Use only this spot or point light.")
    @Nullable
    String emitter;

    @Option(
            names = "--animation",
            paramLabel = "NAME",
            description = "Of animations that drive the same property, play this one (default: the first).")
    @Nullable
    String animation;

    @Option(names = "--fps", paramLabel = "N", description = "Frames per second (default: the file's, else 24).")
    @Nullable
    Double fps;

    @Option(
            names = "--rescale",
            paramLabel = "METRES",
            description = "Scale the scene so that its longest side has this length.")
    @Nullable
    Double rescale;

    @Option(
            names = "--random-views",
            paramLabel = "N",
            description = "Place N seeded camera and emitter pairs, as frames 1 to N, instead of the file's own.")
    @Nullable
    Integer randomViews;

    /** The aspect is the image's width / height. */
    SceneOptions toOptions(long seed, float aspect) {
        if (randomViews != null && randomViews < 1) {
            throw ShadowfarmException.badInput("--random-views must be at least 1, not " + randomViews + ".");
        }
        int views = randomViews == null ? 0 : randomViews;
        return new SceneOptions(camera, emitter, animation, fps, rescale, views, seed, aspect);
    }
}
