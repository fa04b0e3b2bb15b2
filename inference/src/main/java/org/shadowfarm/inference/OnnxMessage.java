package org.shadowfarm.inference;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnknownFieldSet;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.shadowfarm.common.Version;
import org.shadowfarm.inference.graph.Tensor;

/** The few messages of ONNX's protocol that export needs. The numbers are the fields' in onnx.proto. */
final class OnnxMessage {
    private static final int IR_VERSION = 7;
    private static final int OPSET = 13;
    private static final int FLOAT = 1;
    private static final int INT64 = 7;

    private final UnknownFieldSet.Builder fields = UnknownFieldSet.newBuilder();

    private OnnxMessage() {}

    /** ModelProto. */
    static OnnxMessage model(OnnxMessage graph, Map<String, String> metadata) {
        OnnxMessage model = new OnnxMessage()
                .with(1, IR_VERSION)
                .with(2, "shadowfarm")
                .with(3, Version.CURRENT)
                .with(7, List.of(graph))
                .with(8, List.of(new OnnxMessage().with(2, OPSET)));
        new TreeMap<>(metadata)
                .forEach((key, value) ->
                        model.with(14, List.of(new OnnxMessage().with(1, key).with(2, value))));
        return model;
    }

    /** GraphProto. */
    static OnnxMessage graph(
            List<OnnxMessage> nodes, List<OnnxMessage> constants, OnnxMessage input, OnnxMessage output) {
        return new OnnxMessage()
                .with(1, nodes)
                .with(2, "neural_shadow_mapping")
                .with(5, constants)
                .with(11, List.of(input))
                .with(12, List.of(output));
    }

    /** NodeProto. */
    static OnnxMessage node(String operator, List<String> inputs, String output, List<OnnxMessage> attributes) {
        OnnxMessage node = new OnnxMessage();
        inputs.forEach(input -> node.with(1, input));
        return node.with(2, output).with(3, output).with(4, operator).with(5, attributes);
    }

    /** AttributeProto of type INT. */
    static OnnxMessage attribute(String name, long value) {
        return new OnnxMessage().with(1, name).with(3, value).with(20, 2);
    }

    /** AttributeProto of type STRING. */
    static OnnxMessage attribute(String name, String value) {
        return new OnnxMessage().with(1, name).with(4, value).with(20, 3);
    }

    /** AttributeProto of type INTS. */
    static OnnxMessage listAttribute(String name, long... values) {
        return new OnnxMessage().with(1, name).with(8, values).with(20, 7);
    }

    /** TensorProto of floats. */
    static OnnxMessage tensor(String name, Tensor tensor) {
        ByteBuffer raw = ByteBuffer.allocate(Float.BYTES * tensor.values().length);
        raw.order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().put(tensor.values());
        return new OnnxMessage()
                .with(1, tensor.shape())
                .with(2, FLOAT)
                .with(8, name)
                .with(9, ByteString.copyFrom(raw));
    }

    /** TensorProto of a list of integers. */
    static OnnxMessage tensor(String name, long... values) {
        return new OnnxMessage()
                .with(1, values.length)
                .with(2, INT64)
                .with(7, values)
                .with(8, name);
    }

    /** ValueInfoProto of floats in the shape [batch, channels, height, width], with only the channels fixed. */
    static OnnxMessage images(String name, int channels) {
        List<OnnxMessage> dimensions = List.of(
                new OnnxMessage().with(2, "batch"),
                new OnnxMessage().with(1, channels),
                new OnnxMessage().with(2, "height"),
                new OnnxMessage().with(2, "width"));
        OnnxMessage type = new OnnxMessage().with(1, FLOAT).with(2, List.of(new OnnxMessage().with(1, dimensions)));
        return new OnnxMessage().with(1, name).with(2, List.of(new OnnxMessage().with(1, List.of(type))));
    }

    ByteString bytes() {
        return fields.build().toByteString();
    }

    private OnnxMessage with(int field, long... values) {
        for (long value : values) {
            fields.mergeField(
                    field, UnknownFieldSet.Field.newBuilder().addVarint(value).build());
        }
        return this;
    }

    private OnnxMessage with(int field, String text) {
        return with(field, ByteString.copyFromUtf8(text));
    }

    private OnnxMessage with(int field, List<OnnxMessage> messages) {
        messages.forEach(message -> with(field, message.bytes()));
        return this;
    }

    private OnnxMessage with(int field, ByteString bytes) {
        fields.mergeLengthDelimitedField(field, bytes);
        return this;
    }
}
