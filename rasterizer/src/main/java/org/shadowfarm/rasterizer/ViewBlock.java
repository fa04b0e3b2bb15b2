package org.shadowfarm.rasterizer;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.shadowfarm.gpuscene.Projector;
import org.shadowfarm.scenes.Camera;
import org.shadowfarm.vulkan.Binding;
import org.shadowfarm.vulkan.Struct;

/** The uniform block of {@code view.glsl}, and the bindings that go with it. */
final class ViewBlock {
    static final int BYTES = 1024;
    static final Binding VIEW = new Binding("VIEW", Binding.Type.UNIFORM);
    static final Binding G_BUFFER = new Binding("G_BUFFER", Binding.Type.IMAGE);
    static final Binding PREVIOUS_POSITIONS = new Binding("PREVIOUS_POSITIONS", Binding.Type.IMAGE);
    static final Binding SHADOW_MAP = new Binding("SHADOW_MAP", Binding.Type.IMAGE);

    private ViewBlock() {}

    static Struct of(Projector camera, @Nullable Camera previous, List<Projector> faces) {
        // A previous camera of no width stands for none.
        Projector before = previous == null
                ? new Projector(camera.camera(), 0, 1)
                : new Projector(previous, camera.width(), camera.height());
        Struct block = before.writeTo(camera.writeTo(new Struct())).ints(faces.size());
        faces.forEach(face -> face.writeTo(block));
        return block;
    }
}
