package org.shadowfarm.generator;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shadowfarm.common.Json;
import org.shadowfarm.gpuscene.Resolution;
import org.shadowfarm.rasterizer.Jitter;
import org.shadowfarm.rasterizer.RasterSettings;
import org.shadowfarm.raytracer.TraceSettings;
import org.shadowfarm.raytracer.Tracer;
import org.shadowfarm.scenes.Hazards;
import org.shadowfarm.scenes.Scene;
import org.shadowfarm.scenes.SceneOptions;
import org.shadowfarm.scenes.Trajectory;

/** A complete, checked set of {@link Setting}s. */
public final class Settings {
    /** By default a shard holds this much before compression, or one frame, or {@link #MAX_DEFAULT_FRAMES}. */
    private static final long SHARD_BYTES = 1L << 30;

    private static final int MAX_DEFAULT_FRAMES = 16;

    private final SettingValues values;
    private final Set<Extra> extras;
    private final TraceSettings trace;
    private final Jitter jitter;
    private final SceneOptions scene;
    private final Tracer tracer;
    private final @Nullable FrameList frames;
    private final int framesPerShard;

    /**
     * Reads settings as they are written on the command line; those left out have their defaults.
     *
     * @throws ShadowfarmException naming the first one that is wrong
     */
    public static Settings of(Map<Setting, String> given) {
        return new Settings(new SettingValues(Map.copyOf(given)));
    }

    private Settings(SettingValues values) {
        this.values = values;
        Resolution resolution = Resolution.parse(values.text(Setting.RESOLUTION).orElseThrow());
        long seed = values.parsed(Setting.SEED, Long::valueOf, "a whole number").orElseThrow();
        extras = Extra.parse(values.text(Setting.EXTRAS).orElse(""));
        trace = new TraceSettings(
                resolution,
                values.decimals(Setting.SIZES).orElseThrow(),
                values.integer(Setting.SPP).orElseThrow(),
                values.integer(Setting.PASSES).orElseThrow(),
                values.decimal(Setting.FILTER_SIGMA).orElseThrow().floatValue(),
                values.flag(Setting.EXHAUSTIVE),
                seed);
        jitter = new Jitter(
                new RasterSettings(
                        resolution,
                        values.integer(Setting.SHADOW_MAP).orElseThrow(),
                        extras.contains(Extra.NORMALS),
                        extras.contains(Extra.MOTION)),
                values.integer(Setting.PERTURBATIONS).orElseThrow(),
                values.decimal(Setting.JITTER).orElseThrow(),
                trace.largestSize(),
                seed);
        scene = new SceneOptions(
                values.text(Setting.CAMERA).orElse(null),
                values.text(Setting.EMITTER).orElse(null),
                values.text(Setting.ANIMATION).orElse(null),
                values.decimal(Setting.FPS).orElse(null),
                values.decimal(Setting.RESCALE).orElse(null),
                count(values, Setting.RANDOM_VIEWS).orElse(0),
                seed,
                resolution.aspect());
        tracer = SettingValues.choice(
                Setting.TRACER, values.text(Setting.TRACER).orElseThrow(), List.of(Tracer.values()));
        frames = values.parsed(Setting.FRAMES, FrameList::new, "FIRST:LAST[:STEP] or a list, as in 1:96:2 or 1,5,9")
                .orElse(null);
        FrameShape shape = new FrameShape(jitter, trace, extras);
        framesPerShard = count(values, Setting.FRAMES_PER_SHARD).orElse((int)
                Math.max(1, Math.min(MAX_DEFAULT_FRAMES, SHARD_BYTES / shape.bytes())));
    }

    private static Optional<Integer> count(SettingValues values, Setting setting) {
        return values.parsed(
                setting,
                text -> Optional.of(Integer.valueOf(text))
                        .filter(n -> n > 0)
                        .orElseThrow(IllegalArgumentException::new),
                "a whole number from 1 up");
    }

    /** These settings with one changed. */
    public Settings with(Setting setting, String value) {
        Map<Setting, String> changed = new HashMap<>(values.given());
        changed.put(setting, value);
        return of(changed);
    }

    /** What was given, from which {@link #of} makes these settings again. */
    public Map<Setting, String> given() {
        return values.given();
    }

    /** How to open the scene. */
    public SceneOptions sceneOptions() {
        return scene;
    }

    /** Finds what would spoil a scene's data at these settings. */
    public Hazards hazardsIn(Scene opened) {
        return new Hazards(opened.geometry(), scene.aspect(), trace.largestSize() * TraceSettings.RADIUS_PER_SIZE);
    }

    /** The device that the user named, if any. */
    public Optional<String> device() {
        return values.text(Setting.DEVICE);
    }

    /**
     * The wanted frames, ascending, of each of the scene's trajectories that has some.
     *
     * @throws ShadowfarmException if the scene has no trajectory, or lacks a wanted frame
     */
    public Map<Trajectory, List<Integer>> framesOf(Scene opened) {
        List<Trajectory> trajectories = opened.requireTrajectories();
        FrameList wanted = frames;
        if (wanted != null) {
            wanted.requireIn(opened);
        }
        Map<Trajectory, List<Integer>> result = new LinkedHashMap<>();
        for (Trajectory trajectory : trajectories) {
            result.put(
                    trajectory,
                    IntStream.rangeClosed(trajectory.firstFrame(), trajectory.lastFrame())
                            .filter(frame -> wanted == null || wanted.contains(frame))
                            .boxed()
                            .toList());
        }
        result.values().removeIf(List::isEmpty);
        return result;
    }

    /** The emitter sizes, ascending. */
    public List<Float> sizes() {
        return trace.sizes();
    }

    /** The size of one frame before compression. */
    public long frameBytes() {
        return shape().bytes();
    }

    /** The settings that a frame's arrays depend on, by their names, as shards record them. */
    ObjectNode recorded() {
        ObjectNode json = Json.MAPPER.createObjectNode();
        BiConsumer<Setting, Object> put = (setting, value) -> json.set(setting.key(), Json.MAPPER.valueToTree(value));
        put.accept(Setting.RESOLUTION, trace.resolution().toString());
        put.accept(Setting.SPP, trace.samples());
        put.accept(Setting.PASSES, trace.passes());
        put.accept(Setting.SIZES, trace.sizes());
        put.accept(Setting.PERTURBATIONS, jitter.perturbations());
        put.accept(Setting.JITTER, jitter.scale());
        put.accept(Setting.SHADOW_MAP, jitter.raster().shadowMap());
        put.accept(Setting.FILTER_SIGMA, trace.filterSigma());
        put.accept(Setting.SEED, trace.seed());
        put.accept(Setting.EXTRAS, extras.stream().map(Extra::toString).toList());
        put.accept(Setting.EXHAUSTIVE, trace.exhaustive());
        values.text(Setting.ANIMATION).ifPresent(name -> put.accept(Setting.ANIMATION, name));
        values.decimal(Setting.FPS).ifPresent(fps -> put.accept(Setting.FPS, fps));
        values.decimal(Setting.RESCALE).ifPresent(metres -> put.accept(Setting.RESCALE, metres));
        values.integer(Setting.RANDOM_VIEWS).ifPresent(views -> put.accept(Setting.RANDOM_VIEWS, views));
        return json;
    }

    FrameShape shape() {
        return new FrameShape(jitter, trace, extras);
    }

    boolean has(Extra extra) {
        return extras.contains(extra);
    }

    TraceSettings trace() {
        return trace;
    }

    Jitter jitter() {
        return jitter;
    }

    Tracer tracer() {
        return tracer;
    }

    int framesPerShard() {
        return framesPerShard;
    }
}
