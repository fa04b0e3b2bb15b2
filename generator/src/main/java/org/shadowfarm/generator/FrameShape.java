package org.shadowfarm.generator;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.shadowfarm.common.ShadowfarmException;
import org.shadowfarm.rasterizer.Jitter;
import org.shadowfarm.raytracer.TraceSettings;
import org.shadowfarm.schema.ByteTensor;
import org.shadowfarm.schema.Field;
import org.shadowfarm.schema.FloatTensor;
import org.shadowfarm.schema.Layout;
import org.shadowfarm.schema.Shape;
import org.shadowfarm.schema.Tensor;

/** The datasets that each frame of a run has, and their dimensions. */
record FrameShape(Layout layout, List<Field> fields) {
    private static final List<Field> ALWAYS = List.of(
            Field.FEATURES,
            Field.TARGETS,
            Field.DISTANCES,
            Field.MASK,
            Field.CAMERA_TO_WORLD,
            Field.PROJECTION,
            Field.EMITTER_TO_WORLD);

    FrameShape {
        // A dataset passes through one Java buffer. The widest has this many planes.
        int planes = Math.max(layout.sizes(), layout.views() * (fields.contains(Field.NORMALS) ? 6 : 4));
        if ((long) Float.BYTES * planes * layout.width() * layout.height() > Integer.MAX_VALUE) {
            throw ShadowfarmException.badInput("At the resolution " + layout.width() + "x" + layout.height()
                    + " one dataset of a frame would exceed 2 GiB. Lower the resolution, the perturbations or the"
                    + " number of sizes.");
        }
    }

    FrameShape(Jitter jitter, TraceSettings trace, Set<Extra> extras) {
        this(
                new Layout(
                        1 + jitter.perturbations(),
                        trace.sizes().size(),
                        trace.resolution().height(),
                        trace.resolution().width()),
                Stream.concat(ALWAYS.stream(), extras.stream().flatMap(extra -> extra.fields().stream()))
                        .toList());
    }

    long bytes(Field field) {
        return (long) field.shape(layout).size() * (field == Field.MASK ? 1 : Float.BYTES);
    }

    long bytes() {
        return fields.stream().mapToLong(this::bytes).sum();
    }

    /** One frame's arrays, to be filled again and again. */
    Map<Field, Tensor> allocate() {
        Map<Field, Tensor> tensors = new EnumMap<>(Field.class);
        for (Field field : fields) {
            Shape shape = field.shape(layout);
            tensors.put(field, field == Field.MASK ? ByteTensor.zeros(shape) : FloatTensor.zeros(shape));
        }
        return tensors;
    }
}
