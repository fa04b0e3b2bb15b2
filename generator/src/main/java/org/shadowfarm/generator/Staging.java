package org.shadowfarm.generator;

import java.nio.FloatBuffer;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.joml.Matrix4fc;
import org.shadowfarm.gpuscene.Matrices;
import org.shadowfarm.schema.ByteTensor;
import org.shadowfarm.schema.Field;
import org.shadowfarm.schema.FloatTensor;
import org.shadowfarm.schema.Tensor;
import org.shadowfarm.vulkan.Buffer;
import org.shadowfarm.vulkan.Commands;
import org.shadowfarm.vulkan.Device;
import org.shadowfarm.vulkan.HostBuffer;
import org.shadowfarm.vulkan.Resource;
import org.shadowfarm.vulkan.Resources;

/** One frame in host memory, on its way from the device to the arrays that a shard is made from. */
final class Staging implements Resource {
    private final Resources resources;
    private final FrameShape shape;
    private final Map<Field, HostBuffer> buffers = new EnumMap<>(Field.class);

    static Staging create(Device device, FrameShape shape) {
        return Resources.build(resources -> new Staging(resources, device, shape));
    }

    private Staging(Resources resources, Device device, FrameShape shape) {
        this.resources = resources;
        this.shape = shape;
        for (Field field : shape.fields()) {
            buffers.put(field, resources.own(HostBuffer.forReadBack(device, field.path(), shape.bytes(field))));
        }
    }

    /** Copies a whole dataset, if frames have it. */
    void copy(Commands commands, Field field, Buffer from) {
        if (buffers.containsKey(field)) {
            commands.copy(from.range(0, shape.bytes(field)), of(field), 0);
        }
    }

    /** Copies one view's part of a dataset, if frames have it. */
    void copy(Commands commands, Field field, int view, Buffer from) {
        if (buffers.containsKey(field)) {
            long bytes = shape.bytes(field) / shape.layout().views();
            commands.copy(from.range(0, bytes), of(field), view * bytes);
        }
    }

    void put(Field field, int view, Matrix4fc matrix) {
        float[] values = Matrices.rowMajor(matrix);
        floats(field).put(view * values.length, values);
    }

    FloatBuffer floats(Field field) {
        return of(field).bytes().asFloatBuffer();
    }

    /** Fills arrays from {@link FrameShape#allocate()}. */
    void copyTo(Map<Field, Tensor> tensors) {
        tensors.forEach((field, tensor) -> {
            if (tensor instanceof ByteTensor bytes) {
                of(field).bytes().get(bytes.values());
            } else {
                floats(field).get(((FloatTensor) tensor).values());
            }
        });
    }

    private HostBuffer of(Field field) {
        return Objects.requireNonNull(buffers.get(field));
    }

    @Override
    public void close() {
        resources.close();
    }
}
