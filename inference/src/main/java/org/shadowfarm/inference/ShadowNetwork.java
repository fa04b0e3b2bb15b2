package org.shadowfarm.inference;

import java.util.List;
import org.shadowfarm.common.ShadowfarmException;
import org.shadowfarm.inference.kernels.CompiledNetwork;
import org.shadowfarm.inference.kernels.Hardware;
import org.shadowfarm.schema.Mask;
import org.shadowfarm.vulkan.Device;

/**
 * A model compiled for a Vulkan device, for use by one thread at a time. It takes images of any size, and keeps its
 * memory for as long as the size stays the same. Close it before its device.
 */
public final class ShadowNetwork implements AutoCloseable {
    /** The largest emitter size, which is a sphere 50 cm across. */
    public static final float MAX_SIZE = 4;

    private final List<Feature> features;
    private final CompiledNetwork kernels;

    public ShadowNetwork(Device device, Model model, Precision precision) {
        features = model.architecture().features();
        kernels = CompiledNetwork.compile(
                device,
                Hardware.of(device),
                precision == Precision.HALF,
                model.architecture(),
                model.tensors(),
                features.indexOf(Feature.EMITTER_COSINE));
    }

    /** What its inputs must hold. */
    public List<Feature> features() {
        return features;
    }

    /** Visibility for an emitter size from 0 to 4: [height, width], from 0 in shadow to 1, and 1 where nothing is hit. */
    public float[] predict(NetworkInput input, float size) {
        return predict(input, List.of(size));
    }

    /** Visibility for several emitter sizes: [sizes, height, width]. */
    public float[] predict(NetworkInput input, List<Float> sizes) {
        if (!input.features().equals(features)) {
            throw new IllegalArgumentException("The model reads " + features + ", not " + input.features());
        }
        sizes.forEach(ShadowNetwork::requireSize);
        kernels.load(input.values(), input.width(), input.height());
        byte[] mask = input.mask();
        float[] images = new float[Math.multiplyExact(sizes.size(), mask.length)];
        for (int image = 0; image < sizes.size(); image++) {
            float[] visibility = kernels.run(sizes.get(image));
            for (int i = 0; i < mask.length; i++) {
                images[image * mask.length + i] = mask[i] == Mask.EMPTY ? 1 : visibility[i];
            }
        }
        return images;
    }

    static void requireSize(float size) {
        if (!(size >= 0 && size <= MAX_SIZE)) {
            throw ShadowfarmException.badInput(
                    "The network takes emitter sizes from 0 to 4, not " + size + ". Choose others with --sizes.");
        }
    }

    @Override
    public void close() {
        kernels.close();
    }
}
