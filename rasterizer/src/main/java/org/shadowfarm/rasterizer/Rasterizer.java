package org.shadowfarm.rasterizer;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.shadowfarm.gpuscene.GpuScene;
import org.shadowfarm.gpuscene.Projector;
import org.shadowfarm.gpuscene.Resolution;
import org.shadowfarm.scenes.Camera;
import org.shadowfarm.scenes.View;
import org.shadowfarm.vulkan.Bindable;
import org.shadowfarm.vulkan.Binding;
import org.shadowfarm.vulkan.Bindings;
import org.shadowfarm.vulkan.Buffer;
import org.shadowfarm.vulkan.Device;
import org.shadowfarm.vulkan.Image;
import org.shadowfarm.vulkan.Pipeline;
import org.shadowfarm.vulkan.Resource;
import org.shadowfarm.vulkan.Resources;
import org.shadowfarm.vulkan.Shader;
import org.shadowfarm.vulkan.Stage;
import org.shadowfarm.vulkan.Struct;

/** Renders a view's features: a shadow-map pass, a G-buffer pass, and a pass that combines them. */
public final class Rasterizer implements Resource {
    private static final int GROUP_SIZE = 64;

    /** The shadow map's near plane in metres. Reversed float depth loses nothing by its being so close. */
    private static final float SHADOW_NEAR = 1e-3f;

    private final Resources resources;
    private final Device device;
    private final RasterSettings settings;
    private final Buffer viewBlock;
    private final SurfacePass gBuffer;
    private final Features output;
    private final Pipeline featurePipeline;

    /** By the number of faces; made when first needed, as a cube is large. */
    private final Map<Integer, ShadowMap> shadowMaps = new HashMap<>();

    private @Nullable ShadowMap latest;

    private record ShadowMap(SurfacePass pass, Bindings features) {}

    public static Rasterizer create(Device device, RasterSettings settings) {
        return Resources.build(resources -> new Rasterizer(resources, device, settings));
    }

    private Rasterizer(Resources resources, Device device, RasterSettings settings) {
        this.resources = resources;
        this.device = device;
        this.settings = settings;
        Resolution resolution = settings.resolution();
        viewBlock = resources.own(new Buffer(device, "view", ViewBlock.BYTES));
        gBuffer = resources.own(SurfacePass.create(
                device,
                "G-buffer",
                resolution.width(),
                resolution.height(),
                1,
                settings.motion() ? SurfacePass.Output.PREVIOUS_POSITIONS : SurfacePass.Output.NORMALS));
        output = new Features(
                planes("features", 4),
                planes("distances", 2),
                resources.own(new Buffer(device, "mask", resolution.pixels())),
                planes("normals", settings.normals() ? 6 : 0),
                planes("motion", settings.motion() ? 3 : 0));

        List<Binding> bindings = new ArrayList<>(List.of(ViewBlock.VIEW, ViewBlock.G_BUFFER, ViewBlock.SHADOW_MAP));
        if (settings.normals()) {
            bindings.add(new Binding("OCCLUDER_NORMALS", Binding.Type.IMAGE));
        }
        if (settings.motion()) {
            bindings.add(ViewBlock.PREVIOUS_POSITIONS);
        }
        featurePipeline = resources.own(Pipeline.compute(
                device, Shader.of(Rasterizer.class, "features.glsl"), GROUP_SIZE, bindings.toArray(Binding[]::new)));
    }

    private Buffer planes(String name, int count) {
        return resources.own(new Buffer(device, name, settings.resolution().floatBytes(count)));
    }

    /**
     * Renders the scene in its current pose.
     *
     * @param previous the camera that motion is measured from; null where the frame follows no other
     */
    public Features render(GpuScene scene, View view, @Nullable Camera previous) {
        Projector camera = new Projector(view.camera(), settings.resolution());
        List<Projector> faces = ShadowFaces.of(view.emitter(), settings.shadowMap(), scene.scaled(SHADOW_NEAR));
        ShadowMap shadowMap = shadowMaps.computeIfAbsent(faces.size(), this::createShadowMap);
        latest = shadowMap;

        device.run(commands -> {
            commands.update(viewBlock, ViewBlock.of(camera, previous, faces));
            commands.clear(output.mask());
            for (int face = 0; face < faces.size(); face++) {
                shadowMap.pass.draw(commands, scene, faces.get(face), face);
            }
            gBuffer.draw(commands, scene, camera, 0);
            // The view block and the cleared mask reach the feature pass.
            commands.barrier(Stage.TRANSFER, Stage.COMPUTE);
            Struct push = new Struct()
                    .addresses(output.features(), output.distances(), output.mask(), output.normals(), output.motion());
            commands.launch(shadowMap.features, push, settings.resolution().pixels());
        });
        return output;
    }

    Resolution resolution() {
        return settings.resolution();
    }

    /** It describes the view that was rendered last. */
    Buffer viewBlock() {
        return viewBlock;
    }

    Image latestShadowMap() {
        return Objects.requireNonNull(latest, "no view has been rendered").pass.depth();
    }

    private ShadowMap createShadowMap(int faces) {
        int size = settings.shadowMap();
        SurfacePass pass = resources.own(SurfacePass.create(
                device,
                "shadow map",
                size,
                size,
                faces,
                settings.normals() ? SurfacePass.Output.NORMALS : SurfacePass.Output.DEPTH_ONLY));
        List<Bindable> inputs = new ArrayList<>(List.of(viewBlock, gBuffer.normals(), pass.depth()));
        if (settings.normals()) {
            inputs.add(pass.normals());
        }
        if (settings.motion()) {
            inputs.add(gBuffer.previousPositions());
        }
        return new ShadowMap(pass, resources.own(featurePipeline.bind(inputs.toArray(Bindable[]::new))));
    }

    @Override
    public void close() {
        resources.close();
    }
}
