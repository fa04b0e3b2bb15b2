package org.shadowfarm.training;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDArrays;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.types.Shape;
import ai.djl.nn.Activation;
import ai.djl.nn.pooling.Pool;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.shadowfarm.inference.graph.Conditioning;
import org.shadowfarm.inference.graph.Convolution;
import org.shadowfarm.inference.graph.Operations;

/**
 * The network's operations on libtorch, for batches of the shape [batch, channels, height, width]. In memory the
 * channels lie last, which spares the CPU's convolutions a reordering on the way in and out.
 */
final class TorchOperations implements Operations<NDArray> {
    private static final Shape SQUARE = new Shape(2, 2);

    private final Function<String, NDArray> parameters;
    private final Arithmetic arithmetic;

    TorchOperations(Function<String, NDArray> parameters, Arithmetic arithmetic) {
        this.arithmetic = arithmetic;
        this.parameters = parameters;
    }

    @Override
    public NDArray condition(NDArray image, List<Conditioning> channels) {
        NDArray scaled = image.sub(perChannel(image, channels, Conditioning::centre))
                .divi(perChannel(image, channels, Conditioning::scale));
        return Activation.softSign(scaled).muli(perChannel(image, channels, Conditioning::gain));
    }

    @Override
    public NDArray pixelsToChannels(NDArray image) {
        long batch = image.size(0);
        long height = image.size(2) / 2;
        long width = image.size(3) / 2;
        return image.reshape(batch, -1, height, 2, width, 2)
                .transpose(0, 2, 4, 3, 5, 1)
                .reshape(batch, height, width, -1)
                .transpose(0, 3, 1, 2);
    }

    @Override
    public NDArray convolve(NDArray image, Convolution layer) {
        NDArray weight = parameters.apply(layer.weightName());
        NDArray bias = parameters.apply(layer.biasName());
        if (!layer.rectified()) {
            // The output needs its precision, and libtorch 2.7 gets a one-channel layer's gradient wrong in bfloat16.
            return Torch.convolve(arithmetic.widen(image), weight, bias);
        }
        try (NDArray sum = arithmetic.narrow(() -> Torch.convolve(image, weight, bias))) {
            return Activation.relu(sum);
        }
    }

    @Override
    public NDArray pool(NDArray image) {
        return Pool.avgPool2d(image, SQUARE, SQUARE, new Shape(0, 0), false, true);
    }

    /** DJL's own interpolation always takes libtorch's antialiasing path, which lacks bfloat16 and channels-last. */
    @Override
    public NDArray upsample(NDArray image) {
        long batch = image.size(0);
        long height = image.size(2);
        long width = image.size(3);
        NDArray wide = doubleMiddleAxis(image.transpose(0, 2, 3, 1).reshape(batch * height, width, -1));
        return doubleMiddleAxis(wide.reshape(batch, height, -1))
                .reshape(batch, 2 * height, 2 * width, -1)
                .transpose(0, 3, 1, 2);
    }

    /** Turns each sample of [a, samples, b] into two, and puts them side by side: [a, samples, 2 b]. */
    private static NDArray doubleMiddleAxis(NDArray samples) {
        NDArray near = Torch.times(samples, 0.75);
        NDArray quarter = Torch.times(samples, 0.25);
        NDArray far = NDArrays.concat(new NDList(quarter.get(":, :1"), quarter, quarter.get(":, -1:")), 1);
        return near.add(far.get(":, :-2")).concat(near.add(far.get(":, 2:")), 2);
    }

    @Override
    public NDArray add(NDArray first, NDArray second) {
        return first.add(second);
    }

    @Override
    public NDArray upsampleWithDetail(NDArray image) {
        long batch = image.size(0);
        long height = image.size(2);
        long width = image.size(3);
        NDArray detail = image.mul(Torch.tensor(image.getManager(), new float[] {0, 1, 1, 1}, 4, 1, 1))
                .reshape(batch, 2, 2, height, width)
                .transpose(0, 3, 1, 4, 2)
                .reshape(batch, 1, 2 * height, 2 * width);
        return detail.add(upsample(image.get(":, 0:1")));
    }

    private static NDArray perChannel(NDArray image, List<Conditioning> channels, ToDoubleFunction<Conditioning> part) {
        float[] values = new float[channels.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = (float) part.applyAsDouble(channels.get(i));
        }
        return Torch.tensor(image.getManager(), values, values.length, 1, 1);
    }
}
