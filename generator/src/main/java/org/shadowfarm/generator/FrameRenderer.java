package org.shadowfarm.generator;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.shadowfarm.common.StageTimes;
import org.shadowfarm.common.StopRequest;
import org.shadowfarm.gpuscene.GpuScene;
import org.shadowfarm.gpuscene.Projector;
import org.shadowfarm.rasterizer.Features;
import org.shadowfarm.rasterizer.Rasterizer;
import org.shadowfarm.raytracer.RayTracer;
import org.shadowfarm.raytracer.TargetRenderer;
import org.shadowfarm.raytracer.Targets;
import org.shadowfarm.scenes.Camera;
import org.shadowfarm.scenes.Geometry;
import org.shadowfarm.scenes.View;
import org.shadowfarm.schema.Field;
import org.shadowfarm.vulkan.Buffer;
import org.shadowfarm.vulkan.Commands;
import org.shadowfarm.vulkan.Device;
import org.shadowfarm.vulkan.Resource;
import org.shadowfarm.vulkan.Resources;

/** Renders one scene's training pairs with one set of settings. */
final class FrameRenderer implements Resource {
    private final Resources resources;
    private final Device device;
    private final Settings settings;
    private final GpuScene scene;
    private final Rasterizer rasterizer;
    private final TargetRenderer targets;
    private final Staging staging;
    private final @Nullable Baselines baselines;

    static FrameRenderer create(Device device, RayTracer rayTracer, Geometry geometry, Settings settings) {
        return Resources.build(resources -> new FrameRenderer(resources, device, rayTracer, geometry, settings));
    }

    private FrameRenderer(
            Resources resources, Device device, RayTracer rayTracer, Geometry geometry, Settings settings) {
        this.resources = resources;
        this.device = device;
        this.settings = settings;
        rasterizer = resources.own(Rasterizer.create(device, settings.jitter().raster()));
        staging = resources.own(Staging.create(device, settings.shape()));
        scene = resources.own(GpuScene.upload(device, geometry));
        targets = resources.own(resources.own(rayTracer.prepare(scene)).renderer(settings.trace()));
        baselines = settings.has(Extra.BASELINES)
                ? new Baselines(device, resources, scene, rasterizer, targets, settings.trace())
                : null;
    }

    /**
     * Renders a frame into {@link #staging()}, and returns the number of shadow rays that it took.
     *
     * @param awaitStaging returns once the previous frame has left the staging memory; called as late as can be
     */
    long render(Shot shot, Runnable awaitStaging, StopRequest stop, StageTimes times) {
        if (baselines != null) {
            times.time("baselines", () -> baselines.warmUp(shot, stop));
        }
        times.time("posing", () -> scene.update(shot.pose(), shot.previousPose()));
        Targets traced = targets.render(shot.view(), shot.frame(), stop, times);
        times.time("waiting for the writer", awaitStaging);
        readBack(times, commands -> staging.copy(commands, Field.TARGETS, traced.visibility()));
        if (settings.has(Extra.OCCLUDERS)) {
            Buffer occluders = times.timed("occluders", () -> targets.occluders(shot.view(), stop));
            readBack(times, commands -> staging.copy(commands, Field.OCCLUDERS, occluders));
        }

        Features authored = rasterize(0, shot.view(), shot.previousCamera(), times);
        readBack(times, commands -> staging.copy(commands, Field.MOTION, authored.motion()));
        if (baselines != null) {
            times.time("baselines", () -> baselines.render(shot, stop, this::stage));
        }
        List<View> perturbed = times.timed(
                "jitter", () -> settings.jitter().around(shot.view(), staging.floats(Field.DISTANCES), shot.frame()));
        for (int i = 0; i < perturbed.size(); i++) {
            stop.throwIfRequested();
            rasterize(1 + i, perturbed.get(i), null, times);
        }
        return traced.shadowRays();
    }

    private Features rasterize(int index, View view, @Nullable Camera previous, StageTimes times) {
        Features features = times.timed("rasterizing", () -> rasterizer.render(scene, view, previous));
        readBack(times, commands -> {
            staging.copy(commands, Field.FEATURES, index, features.features());
            staging.copy(commands, Field.DISTANCES, index, features.distances());
            staging.copy(commands, Field.MASK, index, features.mask());
            staging.copy(commands, Field.NORMALS, index, features.normals());
        });
        staging.put(Field.CAMERA_TO_WORLD, index, view.camera().toWorld());
        staging.put(
                Field.PROJECTION,
                index,
                new Projector(view.camera(), settings.trace().resolution()).projection());
        staging.put(Field.EMITTER_TO_WORLD, index, view.emitter().toWorld());
        return features;
    }

    private void stage(Field field, Buffer values) {
        device.run(commands -> staging.copy(commands, field, values));
    }

    private void readBack(StageTimes times, Consumer<Commands> copies) {
        times.time("read-back", () -> device.run(copies));
    }

    Staging staging() {
        return staging;
    }

    @Override
    public void close() {
        resources.close();
    }
}
