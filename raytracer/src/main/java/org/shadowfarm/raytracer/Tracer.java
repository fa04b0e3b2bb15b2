package org.shadowfarm.raytracer;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.shadowfarm.common.ShadowfarmException;
import org.shadowfarm.vulkan.DeviceInfo;

/** How rays meet the scene. All three take the same samples. */
public enum Tracer {
    /** Hardware ray tracing on a GPU that has it, else {@link #COMPUTE}, which is also fastest on a software device. */
    AUTO,
    /** {@code VK_KHR_ray_query}. */
    QUERY,
    /** {@code VK_KHR_ray_tracing_pipeline}. */
    PIPELINE,
    /** The project's own hierarchy, in a compute shader. It runs on every device. */
    COMPUTE;

    /** The tracers that a device has. */
    public static List<Tracer> availableOn(DeviceInfo device) {
        return Stream.of(QUERY, PIPELINE, COMPUTE)
                .filter(tracer ->
                        (tracer != QUERY || device.rayQuery()) && (tracer != PIPELINE || device.rayPipeline()))
                .toList();
    }

    /** The tracer that this choice means on a device; never {@link #AUTO}. */
    public Tracer on(DeviceInfo device) {
        List<Tracer> available = availableOn(device);
        if (this == AUTO) {
            return device.software() ? COMPUTE : available.get(0);
        }
        if (!available.contains(this)) {
            throw ShadowfarmException.badInput(device.name() + " (" + device.driver() + ") lacks the tracer '" + this
                    + "'. It has " + available + "; --tracer auto chooses among them.");
        }
        return this;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
