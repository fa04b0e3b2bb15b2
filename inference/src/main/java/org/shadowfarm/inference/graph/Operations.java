package org.shadowfarm.inference.graph;

import java.util.List;

/**
 * The operations that networks are made of. A network is written once against this interface, and each back end
 * (libtorch, Vulkan, ONNX) implements it for its own kind of image.
 *
 * @param <T> an image with channels
 */
public interface Operations<T> {
    /** Applies one conditioning to each channel. */
    T condition(T image, List<Conditioning> channels);

    /** Halves width and height: channel c of pixel (x, y) of each 2x2 square becomes channel (2y + x) C + c. */
    T pixelsToChannels(T image);

    /** Keeps width and height, taking zeros beyond the border. */
    T convolve(T image, Convolution convolution);

    /** Averages each 2x2 square. */
    T pool(T image);

    /** Doubles width and height bilinearly, with pixel centres at +0.5 and the border repeated. */
    T upsample(T image);

    T add(T first, T second);

    /**
     * Turns four channels into one of twice the width and height: channel 0 is upsampled, and channel 2y + x is added
     * at pixel (x, y) of each 2x2 square but the first.
     */
    T upsampleWithDetail(T image);
}
