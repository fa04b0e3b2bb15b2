package org.shadowfarm.training;

import ai.djl.engine.Engine;
import ai.djl.engine.EngineException;
import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.DataType;
import ai.djl.ndarray.types.Shape;
import ai.djl.pytorch.jni.JniUtils;
import ai.djl.training.GradientCollector;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Objects;
import java.util.function.Supplier;
import org.shadowfarm.common.ShadowfarmException;
import org.shadowfarm.inference.graph.Tensor;

/**
 * The way into libtorch. DJL wraps Java's buffers, those of scalar operands too, without copying them, so autograd can
 * outlive their memory and only the garbage collector frees them. Every tensor made here owns its memory instead.
 */
final class Torch {
    private static final String ENGINE = "PyTorch";
    private static ByteBuffer staging = ByteBuffer.allocateDirect(0);

    static {
        // Without these, DJL's start-up reports to a cloud metadata address and may download libraries.
        System.setProperty("OPT_OUT_TRACKING", "true");
        System.setProperty("ai.djl.offline", "true");
    }

    private Torch() {}

    /** Loads libtorch and gives the owner of a job's tensors, which lie on a CUDA device if DJL can use one. */
    static NDManager start(int threads) {
        try {
            NDManager manager = Engine.getEngine(ENGINE).newBaseManager();
            JniUtils.setNumThreads(threads);
            NativeSettings.apply();
            return manager;
        } catch (EngineException | LinkageError e) {
            throw ShadowfarmException.failed(
                    "Cannot load libtorch (" + Objects.requireNonNullElse(e.getCause(), e) + "). It needs x86-64 Linux"
                            + " and a folder to unpack into: ~/.djl.ai, or the one that DJL_CACHE_DIR names.",
                    e);
        }
    }

    /** Computes a loss with gradients recorded, adds them to the parameters' own, and returns its value. */
    static float backward(Supplier<NDArray> loss) {
        try (GradientCollector collector = Engine.getEngine(ENGINE).newGradientCollector()) {
            NDArray value = loss.get();
            collector.backward(value);
            return value.getFloat();
        }
    }

    static synchronized NDArray tensor(NDManager manager, float[] values, long... shape) {
        int bytes = Math.multiplyExact(values.length, Float.BYTES);
        if (staging.capacity() < bytes) {
            staging = ByteBuffer.allocateDirect(bytes);
        }
        ByteBuffer used = staging.slice(0, bytes).order(ByteOrder.nativeOrder());
        used.asFloatBuffer().put(values);
        try (NDArray borrowed = manager.create(used, new Shape(shape), DataType.FLOAT32)) {
            return borrowed.duplicate();
        }
    }

    static NDArray tensor(NDManager manager, Tensor tensor) {
        return tensor(manager, tensor.values(), tensor.shape());
    }

    static Tensor download(NDArray array) {
        try (NDManager scope = array.getManager().newSubManager()) {
            return new Tensor(array.getShape().getShape(), borrow(array, scope).toFloatArray());
        }
    }

    /** The same memory, cut off from autograd and attached to {@code scope}, as whatever is computed from it will be. */
    static NDArray borrow(NDArray array, NDManager scope) {
        NDArray view = array.stopGradient();
        view.attach(scope);
        return view;
    }

    /** A scalar operand for {@code array}. */
    static NDArray scalar(NDArray array, double value) {
        return array.getManager().full(new Shape(), (float) value);
    }

    static NDArray times(NDArray array, double factor) {
        return array.mul(scalar(array, factor));
    }

    static NDArray convolve(NDArray image, NDArray weight, NDArray bias) {
        long margin = weight.size(3) / 2;
        Shape one = new Shape(1, 1);
        return image.getNDArrayInternal()
                .convolution(image, weight, bias, one, new Shape(margin, margin), one, 1)
                .head();
    }
}
