package org.shadowfarm.raytracer;

import java.util.EnumMap;
import java.util.Map;
import java.util.function.Consumer;
import org.joml.Vector3fc;
import org.jspecify.annotations.Nullable;
import org.shadowfarm.gpuscene.GpuScene;
import org.shadowfarm.vulkan.Bindings;
import org.shadowfarm.vulkan.Buffer;
import org.shadowfarm.vulkan.Device;
import org.shadowfarm.vulkan.Pipeline;
import org.shadowfarm.vulkan.Resource;
import org.shadowfarm.vulkan.Resources;
import org.shadowfarm.vulkan.Struct;

/** A scene that rays can be traced in: its hierarchies, which follow its pose, and the shaders bound to them. */
public final class TracedScene implements Resource {
    private static final int FRAME_BYTES = 1024;

    private final Resources resources;
    private final RayTracer rayTracer;
    private final GpuScene scene;
    private final Hierarchy hierarchy;
    private final @Nullable DriverStructures structures;
    private final Buffer frameBlock;
    private final Map<RayTracer.Kernel, Bindings> bindings = new EnumMap<>(RayTracer.Kernel.class);
    private long revision;

    TracedScene(Resources resources, RayTracer rayTracer, GpuScene scene) {
        this.resources = resources;
        this.rayTracer = rayTracer;
        this.scene = scene;
        Device device = rayTracer.device();
        hierarchy = resources.own(Hierarchy.over(device, scene));
        structures = rayTracer.tracer() == Tracer.COMPUTE ? null : resources.own(DriverStructures.over(device, scene));
        frameBlock = resources.own(new Buffer(device, "frame", FRAME_BYTES));
    }

    /** Catches up with the scene's pose, if that has changed. Rendering does so by itself. */
    public void update() {
        if (revision != scene.revision()) {
            hierarchy.update();
            if (structures != null) {
                structures.update();
            }
            revision = scene.revision();
        }
    }

    /** Allocates what rendering this scene with these settings takes. */
    public TargetRenderer renderer(TraceSettings settings) {
        return Resources.build(owned -> new TargetRenderer(owned, this, settings));
    }

    Device device() {
        return rayTracer.device();
    }

    GpuScene scene() {
        return scene;
    }

    float clearance(Vector3fc point, float limit) {
        return hierarchy.clearance(point, limit);
    }

    /** Writes the uniform block of {@code frame.glsl}: the scene's part, then the caller's. */
    void setFrame(Consumer<Struct> rest) {
        Struct block = hierarchy.writeTo(new Struct().addresses(scene.bodyTable(), scene.placementTable()));
        rest.accept(block);
        device().run(commands -> commands.update(frameBlock, block));
    }

    Bindings bound(RayTracer.Kernel kernel) {
        return bindings.computeIfAbsent(kernel, wanted -> {
            Pipeline pipeline = rayTracer.pipeline(wanted);
            return resources.own(
                    wanted.tracesRays && structures != null
                            ? pipeline.bind(frameBlock, structures.top())
                            : pipeline.bind(frameBlock));
        });
    }

    @Override
    public void close() {
        resources.close();
    }
}
