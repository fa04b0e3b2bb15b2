package org.shadowfarm.inference.graph;

import java.util.List;

/**
 * A function from an image of features to one channel of visibility. Back ends pad the input to a multiple of {@link
 * #alignment()} by repeating its last row and column, then crop the result and clamp it to [0, 1].
 */
public interface Network {
    int inputChannels();

    <T> T apply(Operations<T> operations, T input);

    /** The convolutions, in the order in which they run. */
    default List<Convolution> convolutions() {
        return ShapeCheck.of(this).convolutions();
    }

    /** The number that width and height must be multiples of, for every halving to come out even. */
    default int alignment() {
        return ShapeCheck.of(this).alignment();
    }

    /** Weights without biases, as the paper counts them. */
    default int weightCount() {
        return convolutions().stream().mapToInt(Convolution::weightCount).sum();
    }
}
