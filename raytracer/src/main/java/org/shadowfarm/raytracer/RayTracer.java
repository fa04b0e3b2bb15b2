package org.shadowfarm.raytracer;

import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import org.shadowfarm.gpuscene.GpuScene;
import org.shadowfarm.vulkan.Binding;
import org.shadowfarm.vulkan.Device;
import org.shadowfarm.vulkan.Pipeline;
import org.shadowfarm.vulkan.RayPipelines;
import org.shadowfarm.vulkan.Resource;
import org.shadowfarm.vulkan.Resources;
import org.shadowfarm.vulkan.Shader;

/** One tracer's shaders, compiled for a device and checked against a known answer. It serves any number of scenes. */
public final class RayTracer implements Resource {
    private static final int GROUP_SIZE = 64;
    private static final Binding FRAME = new Binding("FRAME", Binding.Type.UNIFORM);
    private static final Binding STRUCTURE = new Binding("STRUCTURE", Binding.Type.STRUCTURE);

    /** The shaders, each in the file of its name. */
    enum Kernel {
        FEW_RAYS(true),
        FIND_POINTS(true),
        CULL(false),
        SAMPLE_EMITTER(true),
        RESOLVE(false),
        GAUSSIAN(false),
        OCCLUDERS(true);

        final boolean tracesRays;

        Kernel(boolean tracesRays) {
            this.tracesRays = tracesRays;
        }
    }

    private final Resources resources;
    private final Device device;
    private final Tracer tracer;
    private final Map<Kernel, Pipeline> pipelines = new EnumMap<>(Kernel.class);

    public static RayTracer open(Device device, Tracer choice) {
        return Resources.build(resources -> {
            RayTracer rayTracer = new RayTracer(resources, device, choice.on(device.info()));
            SelfTest.run(rayTracer);
            return rayTracer;
        });
    }

    private RayTracer(Resources resources, Device device, Tracer tracer) {
        this.resources = resources;
        this.device = device;
        this.tracer = tracer;
    }

    /** The tracer in use; never {@link Tracer#AUTO}. */
    public Tracer tracer() {
        return tracer;
    }

    /** Sets up for a scene, which must outlive the result. */
    public TracedScene prepare(GpuScene scene) {
        return Resources.build(owned -> new TracedScene(owned, this, scene));
    }

    Device device() {
        return device;
    }

    /** Compiled when first needed. */
    Pipeline pipeline(Kernel kernel) {
        return pipelines.computeIfAbsent(kernel, wanted -> resources.own(compile(wanted)));
    }

    private Pipeline compile(Kernel kernel) {
        Shader shader = shader(kernel.name().toLowerCase(Locale.ROOT) + ".glsl");
        if (!kernel.tracesRays || tracer == Tracer.COMPUTE) {
            return Pipeline.compute(device, shader, GROUP_SIZE, FRAME);
        }
        if (tracer == Tracer.QUERY) {
            return Pipeline.compute(device, shader.define("TRACER_QUERY", true), GROUP_SIZE, FRAME, STRUCTURE);
        }
        Shader stages = shader("pipeline_stages.glsl");
        return RayPipelines.create(
                device,
                shader.define("TRACER_PIPELINE", true),
                stages.define("MISS_STAGE", true),
                stages.define("CLOSEST_HIT_STAGE", true),
                stages.define("ANY_HIT_STAGE", true),
                FRAME,
                STRUCTURE);
    }

    private static Shader shader(String file) {
        return Shader.of(RayTracer.class, file)
                .define("MAX_SIZES", TraceSettings.MAX_SIZES)
                .define("NEIGHBOURS", TargetRenderer.NEIGHBOURS);
    }

    @Override
    public void close() {
        resources.close();
    }
}
