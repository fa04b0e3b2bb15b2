package org.shadowfarm.raytracer;

import java.util.List;
import org.shadowfarm.common.StopRequest;
import org.shadowfarm.gpuscene.GBuffer;
import org.shadowfarm.gpuscene.Seeds;
import org.shadowfarm.scenes.View;
import org.shadowfarm.vulkan.Buffer;
import org.shadowfarm.vulkan.Device;
import org.shadowfarm.vulkan.Resource;
import org.shadowfarm.vulkan.Resources;

/** The ray-traced baseline: five shadow rays for each pixel and size, denoised by SVGF. */
public final class DenoisedRays implements Resource {
    /** The earlier frames to warm up on. With the frame itself they bring SVGF's blend down to its steady weight. */
    public static final int WARM_UP_FRAMES = 4;

    private final Resources resources;
    private final TargetRenderer tracer;
    private final TraceSettings settings;
    private final Svgf svgf;

    /** The first size that has noise. A point emitter's one ray is exact, and filtering could only harm it. */
    private final int firstNoisy;

    /** {@code tracer} must have been made with the same settings, and outlive the result. */
    public static DenoisedRays create(Device device, TargetRenderer tracer, TraceSettings settings) {
        return Resources.build(resources -> new DenoisedRays(resources, device, tracer, settings));
    }

    private DenoisedRays(Resources resources, Device device, TargetRenderer tracer, TraceSettings settings) {
        this.resources = resources;
        this.tracer = tracer;
        this.settings = settings;
        firstNoisy = settings.sizes().get(0) == 0 ? 1 : 0;
        svgf = new Svgf(
                device, resources, settings.resolution(), settings.sizes().size() - firstNoisy);
    }

    /** Adds the scene in its current pose to the history. {@code scratch} has a plane for each size. */
    public void warmUp(View view, int frame, GBuffer gBuffer, Buffer scratch, StopRequest stop) {
        trace(view, frame, scratch, stop);
        for (int size = firstNoisy; size < settings.sizes().size(); size++) {
            svgf.accumulate(size - firstNoisy, plane(scratch, size), gBuffer, stop);
        }
    }

    /** Renders the scene in its current pose into a plane for each size, with history where the G-buffer has motion. */
    public void render(View view, int frame, GBuffer gBuffer, Buffer planes, StopRequest stop) {
        trace(view, frame, planes, stop);
        for (int size = firstNoisy; size < settings.sizes().size(); size++) {
            svgf.denoise(size - firstNoisy, plane(planes, size), gBuffer, stop);
        }
    }

    void trace(View view, int frame, Buffer planes, StopRequest stop) {
        long shift = Seeds.of(settings.seed(), frame, Seeds.Use.BASELINE);
        List<Float> radii = settings.radii();
        tracer.tracePixels(RayTracer.Kernel.FEW_RAYS, view, stop, push -> {
            push.addresses(planes).ints((int) shift, (int) (shift >>> Integer.SIZE), radii.size());
            radii.forEach(push::floats);
            return push;
        });
    }

    private long plane(Buffer planes, int size) {
        long bytes = settings.resolution().floatBytes(1);
        return planes.range(size * bytes, bytes).address();
    }

    @Override
    public void close() {
        resources.close();
    }
}
