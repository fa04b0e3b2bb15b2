package org.shadowfarm.training;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.Shape;
import java.util.function.Supplier;
import org.slf4j.LoggerFactory;

/** The precision of the layers during a step. Weights, gradients, losses and tests are always in single precision. */
enum Arithmetic {
    SINGLE,
    BFLOAT16;

    /** Bfloat16 only where it is wanted and the processor has it, for emulating it is slower than single precision. */
    static Arithmetic choose(boolean bfloat16, NDManager manager) {
        if (bfloat16 && (manager.getDevice().isGpu() || !Host.hasBfloat16())) {
            LoggerFactory.getLogger(Arithmetic.class)
                    .warn("--bfloat16 is for training on a CPU with AVX512-BF16. Going on in single precision.");
            return SINGLE;
        }
        return bfloat16 ? BFLOAT16 : SINGLE;
    }

    /** Runs the layers, and gives their result in single precision. */
    NDArray run(Supplier<NDArray> layers) {
        if (this == SINGLE) {
            return layers.get();
        }
        NativeSettings.setAutocast(true);
        try {
            // DJL cannot name bfloat16, so it cannot convert it. libtorch does, when it meets a wider operand.
            NDArray result = layers.get();
            return result.mul(result.getManager().ones(new Shape(1)));
        } finally {
            NativeSettings.setAutocast(false);
        }
    }
}
