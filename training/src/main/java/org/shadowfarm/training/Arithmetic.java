package org.shadowfarm.training;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.Shape;
import java.util.function.Supplier;
import org.slf4j.LoggerFactory;

/** The precision of the hidden layers during a step. Weights, gradients, losses and tests are always in single precision. */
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

    /** Runs a convolution in this precision. Its result stays in it through whatever follows. */
    NDArray narrow(Supplier<NDArray> convolution) {
        if (this == SINGLE) {
            return convolution.get();
        }
        NativeSettings.setAutocast(true);
        try {
            return convolution.get();
        } finally {
            NativeSettings.setAutocast(false);
        }
    }

    /** Back to single precision. DJL cannot name bfloat16, but libtorch converts it when it meets a wider operand. */
    NDArray widen(NDArray image) {
        return this == SINGLE ? image : image.mul(image.getManager().ones(new Shape(1)));
    }
}
