package org.shadowfarm.rasterizer;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.shadowfarm.common.StopRequest;
import org.shadowfarm.gpuscene.GBuffer;
import org.shadowfarm.gpuscene.PixelPass;
import org.shadowfarm.vulkan.Buffer;
import org.shadowfarm.vulkan.Device;
import org.shadowfarm.vulkan.Image;
import org.shadowfarm.vulkan.Pipeline;
import org.shadowfarm.vulkan.Resource;
import org.shadowfarm.vulkan.Resources;
import org.shadowfarm.vulkan.Shader;

/** Runs the filtering baselines on the very shadow map that the features come from. */
public final class ShadowFilters implements Resource {
    private final Resources resources;
    private final Device device;
    private final Rasterizer rasterizer;
    private final Map<ShadowFilter, Pipeline> pipelines = new EnumMap<>(ShadowFilter.class);
    private final Map<Use, PixelPass> passes = new HashMap<>();
    private final PixelPass postFilter;
    private final Buffer unfiltered;
    private final Buffer penumbrae;

    private record Use(ShadowFilter filter, Image shadowMap) {}

    /** The rasterizer must outlive the result. */
    public static ShadowFilters create(Device device, Rasterizer rasterizer) {
        return Resources.build(resources -> new ShadowFilters(resources, device, rasterizer));
    }

    private ShadowFilters(Resources resources, Device device, Rasterizer rasterizer) {
        this.resources = resources;
        this.device = device;
        this.rasterizer = rasterizer;
        postFilter = PixelPass.compile(device, resources, Shader.of(ShadowFilters.class, "pcss_post_filter.glsl"));
        long planeBytes = rasterizer.resolution().floatBytes(1);
        unfiltered = resources.own(new Buffer(device, "unfiltered PCSS", planeBytes));
        penumbrae = resources.own(new Buffer(device, "penumbrae", planeBytes));
    }

    /**
     * Shadows a G-buffer with the shadow map of the view that the rasterizer rendered last.
     *
     * @param radii the emitter's, in metres
     * @param planes takes a plane of visibilities for each radius
     */
    public void render(ShadowFilter filter, GBuffer gBuffer, List<Float> radii, Buffer planes, StopRequest stop) {
        PixelPass pass = passes.computeIfAbsent(new Use(filter, rasterizer.latestShadowMap()), this::bind);
        for (int i = 0; i < radii.size(); i++) {
            float radius = radii.get(i);
            long plane = planes.range(i * unfiltered.size(), unfiltered.size()).address();
            if (filter == ShadowFilter.PCSS) {
                pass.run(
                        gBuffer,
                        stop,
                        push -> push.addresses(unfiltered, penumbrae).floats(radius));
                postFilter.run(
                        gBuffer,
                        stop,
                        push -> push.addresses(unfiltered, penumbrae).addresses(plane));
            } else {
                pass.run(gBuffer, stop, push -> push.addresses(plane).floats(radius));
            }
        }
    }

    private PixelPass bind(Use use) {
        Pipeline pipeline = pipelines.computeIfAbsent(
                use.filter,
                filter -> resources.own(Pipeline.compute(
                        device, filter.shader(), PixelPass.GROUP_SIZE, ViewBlock.VIEW, ViewBlock.SHADOW_MAP)));
        return new PixelPass(device, resources.own(pipeline.bind(rasterizer.viewBlock(), use.shadowMap)));
    }

    @Override
    public void close() {
        resources.close();
    }
}
