package org.shadowfarm.inference.graph;

/**
 * A convolution with a bias.
 *
 * @param name what its tensors' names begin with
 * @param side 1 or 3
 * @param rectified whether a ReLU follows
 */
public record Convolution(String name, int side, int inputs, int outputs, boolean rectified) {
    public Convolution {
        if ((side != 1 && side != 3) || inputs < 1 || outputs < 1) {
            throw new IllegalArgumentException("No %dx%d convolution %d>%d".formatted(side, side, inputs, outputs));
        }
    }

    public String weightName() {
        return name + ".weight";
    }

    public String biasName() {
        return name + ".bias";
    }

    /** Outputs, inputs, rows, columns: the order of PyTorch and ONNX. */
    public long[] weightShape() {
        return new long[] {outputs, inputs, side, side};
    }

    public long[] biasShape() {
        return new long[] {outputs};
    }

    public int weightCount() {
        return outputs * inputs * side * side;
    }
}
