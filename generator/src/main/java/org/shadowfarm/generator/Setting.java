package org.shadowfarm.generator;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The options of {@code generate}, which job files take by the same names. This is their one definition. */
public enum Setting {
    RESOLUTION("WxH", "2048x1024", "Width and height in pixels."),
    FRAMES("LIST", null, "Frames, as FIRST:LAST[:STEP] or a list: 1:96:2 or 1,5,9 (default: all)."),
    SPP("N", "1500", "Emitter samples per pixel and size."),
    PASSES("N", "8", "Sub-pixel positions that the samples are spread over."),
    SIZES("LIST", "0,1,2,3,4", "Emitter sizes. Size s has a radius of s x 0.0625 m."),
    PERTURBATIONS("N", "3", "Jittered views beside the authored one."),
    JITTER("X", "1", "Scales the perturbations."),
    SHADOW_MAP("N", "2048", "The shadow map's side in texels."),
    FILTER_SIGMA("X", "0.5", "The targets' Gaussian in pixels; 0 for none."),
    SEED("N", "0", "Seeds the samples, the perturbations and random views."),
    EXTRAS("LIST", null, "More datasets: normals, motion, occluders, baselines, or all."),
    EXHAUSTIVE(null, "false", "Trace every ray for every size, as the paper does. The same image, far slower."),
    FRAMES_PER_SHARD("N", null, "Frames in each file (default: 4 at 2048x1024, up to 16 for smaller images)."),
    TRACER("NAME", "auto", "auto, query, pipeline or compute."),
    DEVICE("ID", null, "A device's name, index or UUID, as 'devices' lists them (default: the best)."),
    CAMERA("NAME", null, "Use only this camera."),
    EMITTER("NAME", null, "Use only this spot or point light."),
    ANIMATION("NAME", null, "Of animations that drive the same property, play this one (default: the first)."),
    FPS("N", null, "Frames per second (default: the file's, else 24)."),
    RESCALE("METRES", null, "Scale the scene so that its longest side has this length."),
    RANDOM_VIEWS("N", null, "Place N seeded camera and emitter pairs, as frames 1 to N, instead of the file's own.");

    private final @Nullable String label;
    private final @Nullable String byDefault;
    private final String description;

    Setting(@Nullable String label, @Nullable String byDefault, String description) {
        this.label = label;
        this.byDefault = byDefault;
        this.description = description;
    }

    /** The setting whose {@link #key()} this is. */
    public static Optional<Setting> named(String key) {
        return Stream.of(values()).filter(setting -> setting.key().equals(key)).findFirst();
    }

    /** Its name in a job file, and after two dashes on the command line. */
    public String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** What help calls its value; empty for a switch. */
    public Optional<String> label() {
        return Optional.ofNullable(label);
    }

    public Optional<String> byDefault() {
        return Optional.ofNullable(byDefault);
    }

    public String description() {
        return description;
    }
}
