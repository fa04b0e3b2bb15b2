package org.shadowfarm.scenes;

import org.jspecify.annotations.Nullable;
import org.shadowfarm.common.ShadowfarmException;

/**
 * How to read a scene. Null leaves the choice to the file.
 *
 * @param camera the one camera to use
 * @param emitter the one light to use
 * @param animation the animation that wins over its alternatives
 * @param rescale the length, in metres, to give the scene's longest side
 * @param randomViews how many seeded views replace the file's trajectories; 0 for none
 * @param aspect the image's width / height, which random views are chosen for
 */
public record SceneOptions(
        @Nullable String camera,
        @Nullable String emitter,
        @Nullable String animation,
        @Nullable Double fps,
        @Nullable Double rescale,
        int randomViews,
        long seed,
        float aspect) {
    /** The last frame that a shard can name with six digits. */
    public static final int MAX_FRAME = 999_999;

    public static final SceneOptions DEFAULT = new SceneOptions(null, null, null, null, null, 0, 0, 2);

    public SceneOptions {
        if (fps != null && !(fps >= 0.001 && fps <= 10_000)) {
            throw ShadowfarmException.badInput("--fps must be between 0.001 and 10000, not " + fps + ".");
        }
        if (rescale != null && !(rescale >= 0.001 && rescale <= 100_000)) {
            throw ShadowfarmException.badInput(
                    "--rescale must be between 0.001 and 100000 metres, not " + rescale + ".");
        }
        if (randomViews < 0 || randomViews > MAX_FRAME) {
            throw ShadowfarmException.badInput(
                    "--random-views must be between 1 and " + MAX_FRAME + ", not " + randomViews + ".");
        }
        if (randomViews > 0 && (camera != null || emitter != null)) {
            throw ShadowfarmException.badInput("--random-views places its own cameras and lights, so --camera and"
                    + " --emitter would do nothing. Give one or the other.");
        }
        if (!(aspect > 0 && Float.isFinite(aspect))) {
            throw new IllegalArgumentException("the aspect ratio " + aspect + " is not a positive number");
        }
    }
}
