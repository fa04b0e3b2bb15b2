package org.shadowfarm.rasterizer;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.shadowfarm.common.StopRequest;
import org.shadowfarm.gpuscene.GBuffer;
import org.shadowfarm.gpuscene.GpuScene;
import org.shadowfarm.gpuscene.PixelPass;
import org.shadowfarm.gpuscene.Projector;
import org.shadowfarm.gpuscene.Resolution;
import org.shadowfarm.scenes.Camera;
import org.shadowfarm.vulkan.Buffer;
import org.shadowfarm.vulkan.Device;
import org.shadowfarm.vulkan.Pipeline;
import org.shadowfarm.vulkan.Resource;
import org.shadowfarm.vulkan.Resources;
import org.shadowfarm.vulkan.Shader;

/** Rasterizes the baselines' G-buffer. It holds the triangles' own normals, as those decide the targets' horizon. */
public final class GBufferPass implements Resource {
    private final Resources resources;
    private final Device device;
    private final Buffer viewBlock;
    private final SurfacePass surfacePass;
    private final PixelPass unpack;
    private GBuffer latest;

    public static GBufferPass create(Device device, Resolution resolution) {
        return Resources.build(resources -> new GBufferPass(resources, device, resolution));
    }

    private GBufferPass(Resources resources, Device device, Resolution resolution) {
        this.resources = resources;
        this.device = device;
        viewBlock = resources.own(new Buffer(device, "view", ViewBlock.BYTES));
        surfacePass = resources.own(SurfacePass.create(
                device, "baselines' G-buffer", resolution.width(), resolution.height(), 1, SurfacePass.Output.FACETS));
        Pipeline pipeline = resources.own(Pipeline.compute(
                device,
                Shader.of(GBufferPass.class, "g_buffer.glsl"),
                PixelPass.GROUP_SIZE,
                ViewBlock.VIEW,
                ViewBlock.G_BUFFER,
                ViewBlock.PREVIOUS_POSITIONS));
        unpack = new PixelPass(
                device,
                resources.own(pipeline.bind(viewBlock, surfacePass.normals(), surfacePass.previousPositions())));
        long bytes = resolution.floatBytes(GBuffer.SURFACE_FLOATS);
        latest = new GBuffer(
                resolution,
                resources.own(new Buffer(device, "surfaces", bytes)),
                resources.own(new Buffer(device, "surfaces", bytes)));
    }

    /**
     * Renders the scene in its current pose. The result lasts until the next call.
     *
     * @param previous the camera of the call before, if this frame follows on from that one; else null
     */
    public GBuffer render(GpuScene scene, Camera camera, @Nullable Camera previous, StopRequest stop) {
        latest = new GBuffer(latest.resolution(), latest.previous(), latest.surfaces());
        Projector projector = new Projector(camera, latest.resolution());
        device.run(commands -> {
            commands.update(viewBlock, ViewBlock.of(projector, previous, List.of()));
            surfacePass.draw(commands, scene, projector, 0);
        });
        unpack.run(latest, stop, push -> push);
        return latest;
    }

    @Override
    public void close() {
        resources.close();
    }
}
