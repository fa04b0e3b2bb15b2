package org.shadowfarm.raytracer;

import java.nio.IntBuffer;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.joml.Vector3f;
import org.jspecify.annotations.Nullable;
import org.shadowfarm.common.ShadowfarmException;
import org.shadowfarm.common.StageTimes;
import org.shadowfarm.common.StopRequest;
import org.shadowfarm.gpuscene.Projector;
import org.shadowfarm.gpuscene.Seeds;
import org.shadowfarm.raytracer.RayTracer.Kernel;
import org.shadowfarm.scenes.View;
import org.shadowfarm.vulkan.Bindings;
import org.shadowfarm.vulkan.Buffer;
import org.shadowfarm.vulkan.Device;
import org.shadowfarm.vulkan.HostBuffer;
import org.shadowfarm.vulkan.Pacer;
import org.shadowfarm.vulkan.Resource;
import org.shadowfarm.vulkan.Resources;
import org.shadowfarm.vulkan.Stage;
import org.shadowfarm.vulkan.Struct;

/**
 * Renders soft-shadow targets. Pixels go in batches through four stages: find the shading points, prove what can be
 * proven, sample the emitter for the rest, and resolve. The Gaussian follows.
 */
public final class TargetRenderer implements Resource {
    /** How far above the surface shadow rays end, in metres. A millimetre would already show as bias. */
    private static final float SURFACE_OFFSET = 1e-4f;

    /** The emitter's clearance must exceed a radius by this factor, which covers the rounding of both. */
    private static final float CLEARANCE_MARGIN = 1.001f;

    /** Bounds the memory, and keeps the number of wedges in a batch within 31 bits. */
    private static final int BATCH_POINTS = 1 << 18;

    /** Queued points are sampled in blocks of this many. */
    static final int NEIGHBOURS = 64;

    private static final int POINT_BYTES = 32;
    private static final int COUNTER_BYTES = 4 * Integer.BYTES;

    private final Resources resources;
    private final Device device;
    private final TracedScene scene;
    private final TraceSettings settings;
    private final int batchPixels;
    private final Buffer points;
    private final Buffer queue;
    private final Buffer visibleCounts;
    private final Buffer counters;
    private final HostBuffer countersOnHost;
    private final Buffer visibility;
    private final Buffer halfFiltered;
    private final Map<Kernel, Pacer> pacers = new EnumMap<>(Kernel.class);
    private @Nullable Buffer occluders;

    TargetRenderer(Resources resources, TracedScene scene, TraceSettings settings) {
        this.resources = resources;
        this.scene = scene;
        this.settings = settings;
        device = scene.device();
        int sizes = settings.sizes().size();
        batchPixels = Math.min(settings.resolution().pixels(), BATCH_POINTS / settings.passes());
        long batchPoints = (long) batchPixels * settings.passes();
        points = buffer("shading points", POINT_BYTES * batchPoints);
        queue = buffer("queue", Integer.BYTES * batchPoints);
        visibleCounts = buffer("visible counts", Integer.BYTES * batchPoints * sizes);
        counters = buffer("counters", COUNTER_BYTES);
        countersOnHost = resources.own(HostBuffer.forReadBack(device, "counters", COUNTER_BYTES));
        device.run(commands -> commands.clear(counters));
        visibility = buffer("targets", settings.resolution().floatBytes(sizes));
        halfFiltered = buffer("half-filtered targets", visibility.size());
    }

    private Buffer buffer(String name, long bytes) {
        return resources.own(new Buffer(device, name, bytes));
    }

    /** Renders the scene in its current pose. The frame's number seeds the samples. */
    public Targets render(View view, int frame, StopRequest stop, StageTimes times) {
        SamplingPlan plan = times.timed("hierarchies", () -> begin(view, frame));
        int pixels = settings.resolution().pixels();
        device.run(commands -> commands.clear(counters));
        for (int firstPixel = 0; firstPixel < pixels; firstPixel += batchPixels) {
            renderBatch(plan, firstPixel, Math.min(batchPixels, pixels - firstPixel), stop, times);
        }
        times.time("resolve and filter", this::filter);
        IntBuffer counts = readCounters();
        return new Targets(visibility, Integer.toUnsignedLong(counts.get(1)) | (long) counts.get(2) << Integer.SIZE);
    }

    /** The planes z_min and z_max along the emitter's centre ray, for the pixels' centres; 0 where it is clear. */
    public Buffer occluders(View view, StopRequest stop) {
        if (occluders == null) {
            occluders = buffer("occluders", settings.resolution().floatBytes(2));
        }
        Buffer planes = occluders;
        tracePixels(Kernel.OCCLUDERS, view, stop, push -> push.addresses(planes));
        return planes;
    }

    /** Runs a kernel once for each pixel of a view. */
    void tracePixels(Kernel kernel, View view, StopRequest stop, UnaryOperator<Struct> rest) {
        begin(view, 0);
        paced(kernel, settings.resolution().pixels(), stop, rest);
        readCounters();
    }

    private SamplingPlan begin(View view, int frame) {
        scene.update();
        Vector3f emitter = view.emitter().position();
        float largestRadius = CLEARANCE_MARGIN * settings.largestSize() * TraceSettings.RADIUS_PER_SIZE;
        float clearance = settings.exhaustive() ? 0 : scene.clearance(emitter, largestRadius) / CLEARANCE_MARGIN;
        SamplingPlan plan = SamplingPlan.of(settings, clearance);
        long seed = Seeds.of(settings.seed(), frame, Seeds.Use.TARGETS);
        scene.setFrame(block -> {
            new Projector(view.camera(), settings.resolution())
                    .writeTo(block.addresses(points, queue, visibleCounts, counters))
                    .floats(emitter.x, emitter.y, emitter.z, scene.scene().scaled(SURFACE_OFFSET))
                    .ints((int) seed, (int) (seed >>> Integer.SIZE))
                    .ints(
                            settings.passes(),
                            settings.samples() % settings.passes(),
                            SamplingPlan.latticeStep(settings.passes()))
                    .ints(plan.rings().size());
            plan.rings().forEach(ring -> ring.writeTo(block));
        });
        return plan;
    }

    private void renderBatch(SamplingPlan plan, int firstPixel, int pixels, StopRequest stop, StageTimes times) {
        int pointCount = pixels * settings.passes();
        device.run(commands -> {
            commands.clear(visibleCounts);
            commands.update(counters, new Struct().ints(0));
        });
        times.time("camera rays", () -> paced(Kernel.FIND_POINTS, pointCount, stop, push -> push.ints(firstPixel)));
        times.time(
                "proofs", () -> paced(Kernel.CULL, pointCount, stop, push -> push.ints(settings.exhaustive() ? 0 : 1)));
        int queued = readCounters().get(0);
        int padded = (queued + NEIGHBOURS - 1) / NEIGHBOURS * NEIGHBOURS;
        for (SamplingPlan.Fan fan : plan.fans()) {
            times.time(
                    "shadow rays",
                    () -> paced(
                            Kernel.SAMPLE_EMITTER,
                            padded * fan.wedges(),
                            stop,
                            push -> fan.writeTo(push.ints(firstPixel, queued))));
        }
        Struct push = new Struct().addresses(visibility).ints(firstPixel, pixels);
        times.time(
                "resolve and filter",
                () -> device.run(commands -> commands.launch(scene.bound(Kernel.RESOLVE), push, pixels)));
    }

    /** Runs a kernel whose push constants start with the range of its items. */
    private void paced(Kernel kernel, int items, StopRequest stop, UnaryOperator<Struct> rest) {
        Bindings bindings = scene.bound(kernel);
        pacers.computeIfAbsent(kernel, unused -> new Pacer(device))
                .run(
                        items,
                        stop,
                        (commands, first, end) ->
                                commands.launch(bindings, rest.apply(new Struct().ints(first, end)), end - first));
    }

    private void filter() {
        int values = (int) (visibility.size() / Float.BYTES);
        Bindings gaussian = scene.bound(Kernel.GAUSSIAN);
        device.run(commands -> {
            commands.launch(
                    gaussian,
                    new Struct().addresses(visibility, halfFiltered).ints(0).floats(settings.filterSigma()),
                    values);
            // The rows are filtered before the columns read them.
            commands.barrier(Stage.COMPUTE, Stage.COMPUTE);
            commands.launch(
                    gaussian,
                    new Struct().addresses(halfFiltered, visibility).ints(1).floats(settings.filterSigma()),
                    values);
        });
    }

    /** Also refuses the work so far if the driver has cut it short: see {@code guarded_main.glsl}. */
    private IntBuffer readCounters() {
        device.run(commands -> commands.copy(counters, countersOnHost));
        IntBuffer counts = countersOnHost.bytes().asIntBuffer();
        if (counts.get(3) != 0) {
            throw ShadowfarmException.failed("The driver " + device.info().driver() + " stops long shader loops early,"
                    + " which would make this scene's shadows wrong. Update it: Mesa 25 does not.");
        }
        return counts;
    }

    @Override
    public void close() {
        resources.close();
    }
}
