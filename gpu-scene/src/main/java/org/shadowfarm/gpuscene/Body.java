package org.shadowfarm.gpuscene;

import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.shadowfarm.scenes.AlphaMask;
import org.shadowfarm.scenes.AlphaTexture;
import org.shadowfarm.scenes.Mesh;
import org.shadowfarm.scenes.Pose;
import org.shadowfarm.vulkan.Buffer;
import org.shadowfarm.vulkan.Device;
import org.shadowfarm.vulkan.Resources;
import org.shadowfarm.vulkan.Struct;

/** A triangle list on the device, in its own space, with one alpha mask or none. */
public final class Body {
    private final Batching.Part part;
    private final boolean deforms;
    private final Buffer positions;
    private final Buffer previousPositions;
    private final Buffer normals;
    private final Buffer indices;
    private final Buffer maskCoordinates;
    private final Buffer texels;
    private Mesh mesh;
    private Box bounds;

    /** Buffers that the body has no use for stand for its positions. */
    Body(
            Device device,
            Resources resources,
            Batching.Part part,
            boolean deforms,
            Function<AlphaTexture, Buffer> textures) {
        this.part = part;
        this.deforms = deforms;
        mesh = MedianOrder.sorted(part.mesh());
        bounds = Box.around(mesh);
        Function<float[], Buffer> upload = values -> resources.own(Buffer.of(device, mesh.name(), values));
        AlphaMask mask = mesh.mask();
        positions = upload.apply(mesh.positions());
        previousPositions = deforms ? upload.apply(mesh.positions()) : positions;
        normals = upload.apply(normalsOf(mesh));
        maskCoordinates = mask == null ? positions : upload.apply(mask.coordinates());
        texels = mask == null ? positions : textures.apply(mask.texture());
        indices = resources.own(Buffer.of(device, mesh.name(), mesh.indices()));
    }

    /** Zero normals stand for flat shading. */
    private static float[] normalsOf(Mesh mesh) {
        return Objects.requireNonNullElseGet(mesh.normals(), () -> new float[mesh.positions().length]);
    }

    void deform(Pose pose, Pose previous) {
        Mesh now = Objects.requireNonNull(pose.deformed().get(part.source()));
        mesh = now.remeshed(UnaryOperator.identity(), mesh.indices());
        bounds = Box.around(mesh);
        positions.write(now.positions());
        normals.write(normalsOf(now));
        previousPositions.write(
                Objects.requireNonNull(previous.deformed().get(part.source())).positions());
    }

    /** As {@code scene.glsl} declares it. */
    void writeTo(Struct struct) {
        struct.addresses(positions, indices, maskCoordinates, texels);
        AlphaMask mask = mesh.mask();
        if (mask == null) {
            struct.ints(0, 0, 0, 0, 0).floats(0);
        } else {
            AlphaTexture texture = mask.texture();
            struct.ints(
                            texture.width(),
                            texture.height(),
                            code(texture.wrapU()),
                            code(texture.wrapV()),
                            texture.nearest() ? 1 : 0)
                    .floats(mask.cutoff());
        }
    }

    private static int code(AlphaTexture.Wrap wrap) {
        return switch (wrap) {
            case REPEAT -> 0;
            case CLAMP -> 1;
            case MIRROR -> 2;
        };
    }

    Batching.Part part() {
        return part;
    }

    /** What the device holds now, with the triangles in the device's order. */
    public Mesh mesh() {
        return mesh;
    }

    public Box bounds() {
        return bounds;
    }

    /** Whether its vertices change with each pose. */
    public boolean deforms() {
        return deforms;
    }

    public boolean hasHoles() {
        return mesh.mask() != null;
    }

    public Buffer positions() {
        return positions;
    }

    public Buffer previousPositions() {
        return previousPositions;
    }

    public Buffer normals() {
        return normals;
    }

    public Buffer maskCoordinates() {
        return maskCoordinates;
    }

    public Buffer indices() {
        return indices;
    }
}
