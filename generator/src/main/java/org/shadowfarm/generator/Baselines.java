package org.shadowfarm.generator;

import java.util.List;
import java.util.function.BiConsumer;
import org.shadowfarm.common.StopRequest;
import org.shadowfarm.gpuscene.GBuffer;
import org.shadowfarm.gpuscene.GpuScene;
import org.shadowfarm.gpuscene.PixelFilter;
import org.shadowfarm.gpuscene.Resolution;
import org.shadowfarm.rasterizer.GBufferPass;
import org.shadowfarm.rasterizer.Rasterizer;
import org.shadowfarm.rasterizer.ShadowFilter;
import org.shadowfarm.rasterizer.ShadowFilters;
import org.shadowfarm.raytracer.DenoisedRays;
import org.shadowfarm.raytracer.TargetRenderer;
import org.shadowfarm.raytracer.TraceSettings;
import org.shadowfarm.schema.Field;
import org.shadowfarm.vulkan.Buffer;
import org.shadowfarm.vulkan.Device;
import org.shadowfarm.vulkan.Resources;

/** Renders the competing methods' shadows. Nothing of one frame is carried to the next: each has its own warm-up. */
final class Baselines {
    private final GpuScene scene;
    private final List<Float> radii;
    private final GBufferPass gBuffers;
    private final ShadowFilters filters;
    private final DenoisedRays rays;
    private final PixelFilter pixelFilter;
    private final Buffer planes;

    /** It lasts as long as {@code owner}. */
    Baselines(
            Device device,
            Resources owner,
            GpuScene scene,
            Rasterizer rasterizer,
            TargetRenderer tracer,
            TraceSettings settings) {
        this.scene = scene;
        Resolution resolution = settings.resolution();
        radii = settings.radii();
        gBuffers = owner.own(GBufferPass.create(device, resolution));
        filters = owner.own(ShadowFilters.create(device, rasterizer));
        rays = owner.own(DenoisedRays.create(device, tracer, settings));
        pixelFilter = owner.own(PixelFilter.create(device, resolution, settings.filterSigma()));
        planes = owner.own(new Buffer(device, "baseline", resolution.floatBytes(radii.size())));
    }

    /** Plays the frames that lead up to a shot, for SVGF's history. It leaves the scene in the pose of the last of them. */
    void warmUp(Shot shot, StopRequest stop) {
        for (Shot earlier : shot.earlier()) {
            scene.update(earlier.pose(), earlier.previousPose());
            rays.warmUp(earlier.view(), earlier.frame(), gBufferOf(earlier, stop), planes, stop);
        }
    }

    /**
     * Follows {@link #warmUp}, once the scene is in the shot's pose and the rasterizer has just rendered its view.
     *
     * @param sink takes each dataset, which lasts only for the call
     */
    void render(Shot shot, StopRequest stop, BiConsumer<Field, Buffer> sink) {
        GBuffer gBuffer = gBufferOf(shot, stop);
        for (ShadowFilter filter : ShadowFilter.values()) {
            filters.render(filter, gBuffer, radii, planes, stop);
            pixelFilter.apply(planes, gBuffer, stop);
            sink.accept(fieldOf(filter), planes);
        }
        rays.render(shot.view(), shot.frame(), gBuffer, planes, stop);
        pixelFilter.apply(planes, gBuffer, stop);
        sink.accept(Field.BASELINE_SVGF, planes);
    }

    private GBuffer gBufferOf(Shot shot, StopRequest stop) {
        return gBuffers.render(scene, shot.view().camera(), shot.previousCamera(), stop);
    }

    private static Field fieldOf(ShadowFilter filter) {
        return switch (filter) {
            case PCF -> Field.BASELINE_PCF;
            case MSM3 -> Field.BASELINE_MSM3;
            case MSM9 -> Field.BASELINE_MSM9;
            case PCSS -> Field.BASELINE_PCSS;
        };
    }
}
