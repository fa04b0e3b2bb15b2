package org.shadowfarm.inference;

import static org.shadowfarm.inference.OnnxMessage.attribute;
import static org.shadowfarm.inference.OnnxMessage.listAttribute;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.shadowfarm.common.AtomicFiles;
import org.shadowfarm.common.IoErrors;
import org.shadowfarm.common.ShadowfarmException;
import org.shadowfarm.inference.graph.Conditioning;
import org.shadowfarm.inference.graph.Convolution;
import org.shadowfarm.inference.graph.Operations;
import org.shadowfarm.inference.graph.Tensor;

/** The network's operations as ONNX nodes. An image is the name of a node's output. */
final class OnnxGraph implements Operations<String> {
    private static final String INPUT = "features";
    private static final String OUTPUT = "visibility";

    private final List<OnnxMessage> nodes = new ArrayList<>();
    private final List<OnnxMessage> constants = new ArrayList<>();

    private OnnxGraph() {}

    static void write(Model model, Path file) {
        byte[] bytes = OnnxMessage.model(new OnnxGraph().of(model), model.metadata())
                .bytes()
                .toByteArray();
        try {
            AtomicFiles.write(file, temporary -> Files.write(temporary, bytes));
        } catch (IOException e) {
            throw ShadowfarmException.failed("Cannot write " + file + ": " + IoErrors.reason(e) + ".", e);
        }
    }

    private OnnxMessage of(Model model) {
        Architecture network = model.architecture();
        model.tensors().forEach((name, tensor) -> constants.add(OnnxMessage.tensor(name, tensor)));
        String extent = node("Gather", List.of(node("Shape", List.of(INPUT)), integers(2, 3)));
        String padded = network.apply(this, pad(INPUT, extent, network.alignment()));
        String cropped = node("Slice", List.of(padded, integers(0, 0), extent, integers(2, 3)));
        nodes.add(OnnxMessage.node("Clip", List.of(cropped, scalar(0), scalar(1)), OUTPUT, List.of()));
        return OnnxMessage.graph(
                nodes, constants, OnnxMessage.images(INPUT, network.inputChannels()), OnnxMessage.images(OUTPUT, 1));
    }

    /** Rounds up by division, because TensorRT computes shapes with the four basic operations only. */
    private String pad(String image, String extent, int alignment) {
        String blocks =
                node("Div", List.of(node("Add", List.of(extent, integers(alignment - 1))), integers(alignment)));
        String missing = node("Sub", List.of(node("Mul", List.of(blocks, integers(alignment))), extent));
        String pads = node("Concat", List.of(integers(0, 0, 0, 0, 0, 0), missing), attribute("axis", 0));
        return node("Pad", List.of(image, pads), attribute("mode", "edge"));
    }

    @Override
    public String condition(String image, List<Conditioning> channels) {
        String centred = node("Sub", List.of(image, perChannel(channels, Conditioning::centre)));
        String scaled = node("Div", List.of(centred, perChannel(channels, Conditioning::scale)));
        return node("Mul", List.of(node("Softsign", List.of(scaled)), perChannel(channels, Conditioning::gain)));
    }

    @Override
    public String pixelsToChannels(String image) {
        return node("SpaceToDepth", List.of(image), attribute("blocksize", 2));
    }

    @Override
    public String convolve(String image, Convolution layer) {
        int margin = layer.side() / 2;
        String sum = node(
                "Conv",
                List.of(image, layer.weightName(), layer.biasName()),
                listAttribute("kernel_shape", layer.side(), layer.side()),
                listAttribute("pads", margin, margin, margin, margin));
        return layer.rectified() ? node("Relu", List.of(sum)) : sum;
    }

    @Override
    public String pool(String image) {
        return node("AveragePool", List.of(image), listAttribute("kernel_shape", 2, 2), listAttribute("strides", 2, 2));
    }

    @Override
    public String upsample(String image) {
        return node(
                "Resize",
                List.of(image, "", floats(new long[] {4}, 1, 1, 2, 2)),
                attribute("mode", "linear"),
                attribute("coordinate_transformation_mode", "half_pixel"));
    }

    @Override
    public String add(String first, String second) {
        return node("Add", List.of(first, second));
    }

    @Override
    public String upsampleWithDetail(String image) {
        String coarse = node("Slice", List.of(image, integers(0), integers(1), integers(1)));
        String detail = node("Mul", List.of(image, floats(new long[] {4, 1, 1}, 0, 1, 1, 1)));
        return add(upsample(coarse), node("DepthToSpace", List.of(detail), attribute("blocksize", 2)));
    }

    private String node(String operator, List<String> inputs, OnnxMessage... attributes) {
        String output = operator + "_" + nodes.size();
        nodes.add(OnnxMessage.node(operator, inputs, output, List.of(attributes)));
        return output;
    }

    private String perChannel(List<Conditioning> channels, ToDoubleFunction<Conditioning> part) {
        float[] values = new float[channels.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = (float) part.applyAsDouble(channels.get(i));
        }
        return floats(new long[] {values.length, 1, 1}, values);
    }

    private String scalar(float value) {
        return floats(new long[0], value);
    }

    private String floats(long[] shape, float... values) {
        String name = "constant_" + constants.size();
        constants.add(OnnxMessage.tensor(name, new Tensor(shape, values)));
        return name;
    }

    private String integers(long... values) {
        String name = "constant_" + constants.size();
        constants.add(OnnxMessage.tensor(name, values));
        return name;
    }
}
