package org.shadowfarm.raytracer;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.shadowfarm.common.StageTimes;
import org.shadowfarm.common.StopRequest;
import org.shadowfarm.gpuscene.GpuScene;
import org.shadowfarm.gpuscene.Resolution;
import org.shadowfarm.scenes.Geometry;
import org.shadowfarm.scenes.View;
import org.shadowfarm.vulkan.Device;
import org.shadowfarm.vulkan.TestDevice;

/** One validated device with all three tracers, and a scene's targets as arrays. */
final class Rig implements AutoCloseable {
    static final List<Float> SIZES = List.of(0f, 1f, 2f, 3f, 4f);

    private final Device device = TestDevice.open();
    private final Map<Tracer, RayTracer> tracers = new EnumMap<>(Tracer.class);

    record Rendered(TraceSettings settings, float[] values, long rays) {
        float[] plane(int size) {
            int pixels = settings.resolution().pixels();
            return Arrays.copyOfRange(values, size * pixels, (size + 1) * pixels);
        }
    }

    static TraceSettings settings(int width, int height, int samples, boolean exhaustive) {
        return new TraceSettings(new Resolution(width, height), SIZES, samples, 8, 0, exhaustive, 7);
    }

    Rendered render(Tracer tracer, Geometry geometry, View view, TraceSettings settings) {
        return renderFrames(tracer, geometry, view, settings, 1).get(0);
    }

    /** Frames 0 and up, one after the other. */
    List<Rendered> renderFrames(Tracer tracer, Geometry geometry, View view, TraceSettings settings, int count) {
        return with(
                tracer,
                geometry,
                settings,
                (scene, renderer) -> IntStream.range(0, count)
                        .mapToObj(frame -> {
                            scene.update(geometry.poseAt(frame), geometry.poseAt(frame));
                            Targets targets = renderer.render(view, frame, new StopRequest(), new StageTimes());
                            return new Rendered(settings, targets.visibility().readFloats(), targets.shadowRays());
                        })
                        .toList());
    }

    <T> T with(Tracer tracer, Geometry geometry, TraceSettings settings, BiFunction<GpuScene, TargetRenderer, T> work) {
        RayTracer rayTracer = tracers.computeIfAbsent(tracer, wanted -> RayTracer.open(device, wanted));
        try (GpuScene scene = GpuScene.upload(device, geometry);
                TracedScene traced = rayTracer.prepare(scene);
                TargetRenderer renderer = traced.renderer(settings)) {
            scene.update(geometry.poseAt(0), geometry.poseAt(0));
            return work.apply(scene, renderer);
        }
    }

    @Override
    public void close() {
        tracers.values().forEach(RayTracer::close);
        device.close();
    }
}
