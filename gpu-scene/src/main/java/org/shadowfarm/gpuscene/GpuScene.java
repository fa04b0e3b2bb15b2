package org.shadowfarm.gpuscene;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.joml.Matrix3f;
import org.joml.Matrix4f;
import org.joml.Matrix4fc;
import org.shadowfarm.scenes.AlphaTexture;
import org.shadowfarm.scenes.Geometry;
import org.shadowfarm.scenes.Instance;
import org.shadowfarm.scenes.Pose;
import org.shadowfarm.vulkan.Buffer;
import org.shadowfarm.vulkan.Device;
import org.shadowfarm.vulkan.Resource;
import org.shadowfarm.vulkan.Resources;
import org.shadowfarm.vulkan.Struct;

/** The one copy of a scene's geometry on the device: bodies, uploaded once, and their placements in the current pose. */
public final class GpuScene implements Resource {
    /** Of a {@code Placement} in {@code scene.glsl}. */
    private static final int PLACEMENT_BYTES = (12 + 9 + 12 + 1) * Float.BYTES;

    /** The diagonal, in metres, from which a scene counts as room-sized. */
    private static final float ROOM = 5;

    /**
     * A body in the world.
     *
     * @param body an index into {@link #bodies()}
     * @param bounds in world space
     */
    public record Placement(int body, Matrix4fc toWorld, Box bounds) {}

    /** The placements of one body, which lie side by side. */
    public record Run(int body, int firstPlacement, int count) {}

    private final Resources resources;
    private final List<Body> bodies;
    private final Buffer bodyTable;
    private final Buffer placementTable;
    private final int maxPlacements;
    private final boolean animated;
    private final List<Placement> placements = new ArrayList<>();
    private final List<Run> runs = new ArrayList<>();
    private float scale = 1;
    private long revision;

    /** Uploads the bodies. Call {@link #update} before rendering. */
    public static GpuScene upload(Device device, Geometry geometry) {
        return Resources.build(resources -> new GpuScene(resources, device, geometry));
    }

    private GpuScene(Resources resources, Device device, Geometry geometry) {
        this.resources = resources;
        Map<AlphaTexture, Buffer> uploaded = new HashMap<>();
        Function<AlphaTexture, Buffer> textures = wanted -> uploaded.computeIfAbsent(
                wanted, texture -> resources.own(Buffer.of(device, "alpha texture", ByteBuffer.wrap(texture.alpha()))));
        List<Batching.Part> parts = Batching.parts(geometry);
        bodies = parts.stream()
                .map(part -> new Body(
                        device,
                        resources,
                        part,
                        part.source() != Batching.Part.MERGED && geometry.deforms(part.source()),
                        textures))
                .toList();
        Struct table = new Struct();
        bodies.forEach(body -> body.writeTo(table));
        bodyTable = resources.own(Buffer.of(device, "bodies", table.bytes()));
        maxPlacements = parts.stream()
                .mapToInt(part -> Math.max(1, part.instances().size()))
                .sum();
        placementTable = resources.own(new Buffer(device, "placements", (long) PLACEMENT_BYTES * maxPlacements));
        animated = bodies.stream().anyMatch(Body::deforms)
                || parts.stream().flatMap(part -> part.instances().stream()).anyMatch(geometry::moves);
    }

    /** Moves everything to a pose. Motion is measured from {@code previous}, which may be the same one. */
    public void update(Pose pose, Pose previous) {
        if (revision > 0 && !animated) {
            return;
        }
        revision++;
        placements.clear();
        runs.clear();
        Struct table = new Struct();
        for (int index = 0; index < bodies.size(); index++) {
            Body body = bodies.get(index);
            int first = placements.size();
            if (body.deforms()) {
                body.deform(pose, previous);
            }
            if (body.part().source() == Batching.Part.MERGED) {
                place(index, new Matrix4f(), new Matrix4f(), table);
            }
            for (int instance : body.part().instances()) {
                Instance now = pose.instances().get(instance);
                Instance before = previous.instances().get(instance);
                if (!now.isHidden()) {
                    place(index, now.toWorld(), (before.isHidden() ? now : before).toWorld(), table);
                }
            }
            if (placements.size() > first) {
                runs.add(new Run(index, first, placements.size() - first));
            }
        }
        placementTable.write(table.bytes());
        scale = Math.min(
                1,
                placements.stream()
                                .map(Placement::bounds)
                                .reduce(Box.EMPTY, Box::union)
                                .diagonal()
                        / ROOM);
    }

    private void place(int body, Matrix4fc toWorld, Matrix4fc previousToWorld, Struct table) {
        placements.add(new Placement(body, toWorld, bodies.get(body).bounds().transformed(toWorld)));
        table.floats(Matrices.affine(toWorld))
                .floats(new Matrix3f(toWorld).invert().get(new float[9]))
                .floats(Matrices.affine(previousToWorld))
                .ints(body);
    }

    /** Changes whenever an update changed the geometry, so that what is derived from it knows when to follow. */
    public long revision() {
        return revision;
    }

    /** A length that suits a room, made smaller for a scene that is smaller than one. */
    public float scaled(float metres) {
        return metres * Math.max(scale, 1e-4f);
    }

    public List<Body> bodies() {
        return bodies;
    }

    /** What is visible in the current pose, in the order of {@link #placementTable()}. */
    public List<Placement> placements() {
        return Collections.unmodifiableList(placements);
    }

    public List<Run> runs() {
        return Collections.unmodifiableList(runs);
    }

    /** The most placements that any pose has. */
    public int maxPlacements() {
        return maxPlacements;
    }

    /** For {@code Bodies} in {@code scene.glsl}. */
    public Buffer bodyTable() {
        return bodyTable;
    }

    /** For {@code Placements} in {@code scene.glsl}. */
    public Buffer placementTable() {
        return placementTable;
    }

    @Override
    public void close() {
        resources.close();
    }
}
