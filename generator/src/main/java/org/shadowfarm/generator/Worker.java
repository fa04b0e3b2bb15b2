package org.shadowfarm.generator;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shadowfarm.common.Futures;
import org.shadowfarm.common.Progress;
import org.shadowfarm.common.ShadowfarmException;
import org.shadowfarm.common.StageTimes;
import org.shadowfarm.common.StopRequest;
import org.shadowfarm.common.Version;
import org.shadowfarm.raytracer.RayTracer;
import org.shadowfarm.raytracer.Tracer;
import org.shadowfarm.scenes.Geometry;
import org.shadowfarm.scenes.Hazards;
import org.shadowfarm.scenes.Scene;
import org.shadowfarm.schema.Metadata;
import org.shadowfarm.vulkan.Device;
import org.shadowfarm.vulkan.DeviceChoice;
import org.shadowfarm.vulkan.DeviceInfo;
import org.shadowfarm.vulkan.Resources;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Carries out assignments on one device. It opens the device when it first has to render, and keeps the last scene there. */
public final class Worker implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Worker.class);

    private final DeviceChoice choice;
    private final StopRequest stop;
    private final Resources resources = new Resources();
    private final Map<Tracer, RayTracer> rayTracers = new EnumMap<>(Tracer.class);
    private @Nullable Device device;
    private @Nullable Loaded loaded;

    private record Loaded(Geometry geometry, Map<Setting, String> settings, FrameRenderer renderer, Hazards hazards) {}

    /**
     * What an assignment came to.
     *
     * @param rendered the frames that this run made
     * @param skipped those that were there already
     * @param shadowRays as the device counted them
     * @param stageSeconds the rendering thread's time, by stage
     * @param writingCpuSeconds what copying, compressing and writing took beside it
     * @param warnings what may spoil the data; the shards record them too
     */
    public record Outcome(
            int rendered,
            int skipped,
            long shadowRays,
            Map<String, Double> stageSeconds,
            double writingCpuSeconds,
            List<String> warnings) {}

    public Worker(DeviceChoice choice, StopRequest stop) {
        this.choice = choice;
        this.stop = stop;
    }

    /**
     * Makes the assignment's missing frames. However it ends, every frame that was finished is on disk.
     *
     * @param progress told of the frames that were missing
     * @throws ShadowfarmException of the kind {@code INTERRUPTED} after a stop request
     */
    public Outcome run(Assignment assignment, Progress progress) {
        assignment.folder().prepare(assignment.trajectory().name(), assignment.frames());
        List<Integer> missing = assignment.missing();
        int skipped = assignment.frames().size() - missing.size();
        if (missing.isEmpty()) {
            return new Outcome(0, skipped, 0, Map.of(), 0, List.of());
        }
        stop.throwIfRequested();
        assignment.folder().requireWritable();
        requireMemory(assignment.settings());
        Loaded scene = load(assignment);
        FrameRenderer renderer = scene.renderer;
        List<String> warnings = scene.hazards.find(assignment.trajectory(), missing, stop);
        warnings.forEach(warning -> LOG.warn("{}: {}", assignment.trajectory().name(), warning));

        Set<Integer> shardEnds = shardEnds(missing, assignment.settings().framesPerShard());
        IntFunction<CompletableFuture<Shot>> posing =
                index -> CompletableFuture.supplyAsync(() -> Shot.of(assignment, missing.get(index)));
        StageTimes times = new StageTimes();
        long rays = 0;
        ShardSink sink = new ShardSink(assignment, metadata(assignment, warnings));
        try {
            CompletableFuture<Shot> next = posing.apply(0);
            for (int done = 0; done < missing.size(); done++) {
                progress.update(done, missing.size());
                Shot shot = Futures.join(next);
                if (done + 1 < missing.size()) {
                    next = posing.apply(done + 1);
                }
                rays += renderer.render(shot, sink::awaitStaging, stop, times);
                sink.accept(shot.frame(), renderer.staging(), shardEnds.contains(shot.frame()));
            }
        } finally {
            sink.close();
        }
        progress.update(missing.size(), missing.size());
        return new Outcome(missing.size(), skipped, rays, times.seconds(), sink.cpuSeconds(), warnings);
    }

    private static void requireMemory(Settings settings) {
        // Two frames as arrays, and one compressed.
        long needed = 5 * settings.frameBytes() / 2;
        long heap = Runtime.getRuntime().maxMemory();
        if (needed > heap) {
            throw ShadowfarmException.badInput(
                    ("Frames of the resolution %s need %d MiB of Java heap, and there are %d."
                                    + " Give the job more memory, set SHADOWFARM_JAVA_OPTS=-Xmx%dm, or lower the resolution.")
                            .formatted(settings.trace().resolution(), needed >> 20, heap >> 20, needed >> 19));
        }
    }

    private static Set<Integer> shardEnds(List<Integer> frames, int framesPerShard) {
        return FrameRun.split(frames, framesPerShard).stream()
                .map(FrameRun::last)
                .collect(Collectors.toSet());
    }

    private Metadata metadata(Assignment assignment, List<String> warnings) {
        Scene scene = assignment.scene();
        return new Metadata(
                        assignment.folder().recipe().settings(),
                        scene.name(),
                        scene.sha256(),
                        assignment.trajectory().name(),
                        assignment.split(),
                        Version.CURRENT,
                        device().name(),
                        device().driver(),
                        assignment.settings().tracer().on(device()).toString(),
                        Stream.concat(scene.notices().stream(), warnings.stream())
                                .toList())
                .with("fps", scene.fps());
    }

    private Loaded load(Assignment assignment) {
        Geometry geometry = assignment.scene().geometry();
        Settings settings = assignment.settings();
        if (loaded == null || !loaded.geometry.equals(geometry) || !loaded.settings.equals(settings.given())) {
            unload();
            RayTracer rayTracer = rayTracers.computeIfAbsent(
                    settings.tracer().on(device()), tracer -> resources.own(RayTracer.open(openDevice(), tracer)));
            loaded = new Loaded(
                    geometry,
                    settings.given(),
                    FrameRenderer.create(openDevice(), rayTracer, geometry, settings),
                    settings.hazardsIn(assignment.scene()));
        }
        return loaded;
    }

    /** The device that it renders on. */
    public DeviceInfo device() {
        return openDevice().info();
    }

    private Device openDevice() {
        if (device == null) {
            device = resources.own(Device.open(choice));
            LOG.info(
                    "Rendering on {} ({}).", device.info().name(), device.info().driver());
        }
        return device;
    }

    private void unload() {
        if (loaded != null) {
            loaded.renderer.close();
            loaded = null;
        }
    }

    @Override
    public void close() {
        unload();
        resources.close();
    }
}
