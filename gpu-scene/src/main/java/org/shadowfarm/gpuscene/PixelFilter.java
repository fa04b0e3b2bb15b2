package org.shadowfarm.gpuscene;

import org.shadowfarm.common.StopRequest;
import org.shadowfarm.vulkan.Buffer;
import org.shadowfarm.vulkan.Device;
import org.shadowfarm.vulkan.Resource;
import org.shadowfarm.vulkan.Resources;
import org.shadowfarm.vulkan.Shader;

/**
 * The targets' pixel filter, as far as one sample per pixel allows. A target is a mean over the pixel's square, followed
 * by a Gaussian; a baseline that lacked both would be charged for that at every edge.
 */
public final class PixelFilter implements Resource {
    private final Resources resources;
    private final float sigma;
    private final PixelPass pass;
    private final Buffer rows;

    /** For targets whose Gaussian has this sigma, in pixels; 0 for none. */
    public static PixelFilter create(Device device, Resolution resolution, float sigma) {
        return Resources.build(resources -> new PixelFilter(resources, device, resolution, sigma));
    }

    private PixelFilter(Resources resources, Device device, Resolution resolution, float sigma) {
        this.resources = resources;
        this.sigma = sigma;
        pass = PixelPass.compile(device, resources, Shader.of(PixelFilter.class, "pixel_filter.glsl"));
        rows = resources.own(new Buffer(device, "filtered rows", resolution.floatBytes(1)));
    }

    /** Filters each plane of visibilities in place. Pixels that see nothing stay 1. */
    public void apply(Buffer planes, GBuffer gBuffer, StopRequest stop) {
        for (long offset = 0; offset < planes.size(); offset += rows.size()) {
            long plane = planes.address() + offset;
            pass.run(
                    gBuffer,
                    stop,
                    push -> push.addresses(plane, rows.address()).ints(0).floats(sigma));
            pass.run(
                    gBuffer,
                    stop,
                    push -> push.addresses(rows.address(), plane).ints(1).floats(sigma));
        }
    }

    @Override
    public void close() {
        resources.close();
    }
}
