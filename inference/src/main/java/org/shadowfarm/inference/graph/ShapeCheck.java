package org.shadowfarm.inference.graph;

import java.util.ArrayList;
import java.util.List;

/** Runs a network on shapes alone, which proves that its operations fit together and lists its convolutions. */
final class ShapeCheck implements Operations<ShapeCheck.Shape> {
    /** An image at {@code 1 / 2^level} of the input's width and height. */
    record Shape(int channels, int level) {}

    private final List<Convolution> convolutions = new ArrayList<>();
    private int deepestLevel;

    private ShapeCheck() {}

    static ShapeCheck of(Network network) {
        ShapeCheck check = new ShapeCheck();
        Shape output = network.apply(check, new Shape(network.inputChannels(), 0));
        require(output.equals(new Shape(1, 0)), "The network ends in " + output);
        return check;
    }

    List<Convolution> convolutions() {
        return List.copyOf(convolutions);
    }

    int alignment() {
        return 1 << deepestLevel;
    }

    @Override
    public Shape condition(Shape image, List<Conditioning> channels) {
        require(channels.size() == image.channels(), channels.size() + " conditionings for " + image);
        return image;
    }

    @Override
    public Shape pixelsToChannels(Shape image) {
        return pool(new Shape(4 * image.channels(), image.level()));
    }

    @Override
    public Shape convolve(Shape image, Convolution convolution) {
        require(convolution.inputs() == image.channels(), convolution + " on " + image);
        convolutions.add(convolution);
        return new Shape(convolution.outputs(), image.level());
    }

    @Override
    public Shape pool(Shape image) {
        deepestLevel = Math.max(deepestLevel, image.level() + 1);
        return new Shape(image.channels(), image.level() + 1);
    }

    @Override
    public Shape upsample(Shape image) {
        require(image.level() > 0, "Upsampling beyond the input's size");
        return new Shape(image.channels(), image.level() - 1);
    }

    @Override
    public Shape add(Shape first, Shape second) {
        require(first.equals(second), "A sum of " + first + " and " + second);
        return first;
    }

    @Override
    public Shape upsampleWithDetail(Shape image) {
        require(image.channels() == 4, "Detail from " + image);
        return upsample(new Shape(1, image.level()));
    }

    private static void require(boolean fits, String mismatch) {
        if (!fits) {
            throw new IllegalArgumentException(mismatch);
        }
    }
}
