package org.shadowfarm.rasterizer;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.shadowfarm.gpuscene.Body;
import org.shadowfarm.gpuscene.GpuScene;
import org.shadowfarm.gpuscene.Projector;
import org.shadowfarm.vulkan.Bindings;
import org.shadowfarm.vulkan.Buffer;
import org.shadowfarm.vulkan.Commands;
import org.shadowfarm.vulkan.Device;
import org.shadowfarm.vulkan.GraphicsPipelines;
import org.shadowfarm.vulkan.Image;
import org.shadowfarm.vulkan.Pipeline;
import org.shadowfarm.vulkan.Resource;
import org.shadowfarm.vulkan.Resources;
import org.shadowfarm.vulkan.Shader;
import org.shadowfarm.vulkan.Struct;

/** Draws the scene's nearest surface into a layer of its images: always depth, and on request more. */
final class SurfacePass implements Resource {
    /** What is stored beside depth. Each includes the one before. */
    enum Output {
        DEPTH_ONLY(0),
        NORMALS(1),
        PREVIOUS_POSITIONS(2),
        /** As the one before, but with the triangles' own normals. */
        FACETS(2);

        private final int images;

        Output(int images) {
            this.images = images;
        }
    }

    /** A vertex attribute beside the position, named as {@code surface.glsl} names its location. */
    private enum Attribute {
        NORMAL,
        PREVIOUS,
        MASK;

        Buffer of(Body body) {
            return switch (this) {
                case NORMAL -> body.normals();
                case PREVIOUS -> body.previousPositions();
                case MASK -> body.maskCoordinates();
            };
        }
    }

    private record Variant(Bindings bindings, List<Attribute> attributes) {}

    private final Resources resources;
    private final Image depth;
    private final List<Image> colours;
    private final Variant opaque;
    private final Variant masked;

    static SurfacePass create(Device device, String name, int width, int height, int layers, Output output) {
        return Resources.build(resources -> new SurfacePass(resources, device, name, width, height, layers, output));
    }

    private SurfacePass(
            Resources resources, Device device, String name, int width, int height, int layers, Output output) {
        this.resources = resources;
        depth = resources.own(new Image(device, name, Image.Format.DEPTH, width, height, layers));
        colours = Stream.generate(
                        () -> resources.own(new Image(device, name, Image.Format.RGBA, width, height, layers)))
                .limit(output.images)
                .toList();
        List<Attribute> attributes =
                List.of(Attribute.NORMAL, Attribute.PREVIOUS).subList(0, output.images);
        Shader shader = Shader.of(SurfacePass.class, "surface.glsl").define("FLAT", output == Output.FACETS);
        opaque = variant(device, shader, attributes);
        // Only bodies with holes pay for a shader that may discard.
        masked = variant(
                device,
                shader,
                Stream.concat(attributes.stream(), Stream.of(Attribute.MASK)).toList());
    }

    private Variant variant(Device device, Shader common, List<Attribute> attributes) {
        Shader shader = common;
        for (int i = 0; i < attributes.size(); i++) {
            shader = shader.define(attributes.get(i).name(), 1 + i);
        }
        Pipeline pipeline = resources.own(GraphicsPipelines.create(
                device, shader, 1 + attributes.size(), Collections.nCopies(colours.size(), Image.Format.RGBA)));
        return new Variant(resources.own(pipeline.bind()), attributes);
    }

    void draw(Commands commands, GpuScene scene, Projector projector, int layer) {
        commands.draw(depth, colours, layer, drawing -> {
            for (GpuScene.Run run : scene.runs()) {
                Body body = scene.bodies().get(run.body());
                Variant variant = body.hasHoles() ? masked : opaque;
                List<Buffer> buffers = new ArrayList<>(List.of(body.positions()));
                variant.attributes.forEach(attribute -> buffers.add(attribute.of(body)));
                Struct push = new Struct()
                        .addresses(scene.bodyTable(), scene.placementTable())
                        .ints(run.body());
                drawing.triangles(
                        variant.bindings,
                        projector.writeTo(push),
                        buffers,
                        body.indices(),
                        run.firstPlacement(),
                        run.count());
            }
        });
    }

    Image depth() {
        return depth;
    }

    /** The view-space normal, and the view-space depth; zeros where there is no surface. */
    Image normals() {
        return colours.get(0);
    }

    /** Where the surface point was in the previous pose, in world space. */
    Image previousPositions() {
        return colours.get(1);
    }

    @Override
    public void close() {
        resources.close();
    }
}
