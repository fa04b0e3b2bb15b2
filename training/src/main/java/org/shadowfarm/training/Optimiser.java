package org.shadowfarm.training;

import static org.shadowfarm.training.Torch.scalar;
import static org.shadowfarm.training.Torch.times;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import org.shadowfarm.inference.graph.Tensor;

/**
 * Moves parameters against their gradients. The hidden layers' weights take Muon's step (Jordan et al. 2024), which is
 * the momentum with all its singular values set to about one. Biases and the output layer take Adam's.
 */
final class Optimiser {
    private static final double MOMENTUM = 0.9;
    private static final double VARIANCE_DECAY = 0.99;
    private static final double EPSILON = 1e-8;

    /** An orthogonal step's singular values, per unit of learning rate: every layer moves by a like share of itself. */
    private static final double ORTHOGONAL_GAIN = 6;

    /** Per unit of learning rate. Orthogonal steps never shrink, so without it the weights would grow without end. */
    private static final double WEIGHT_DECAY = 0.1;

    /** A matrix with fewer rows is an output layer, whose rows mean different things. */
    private static final int MIN_ORTHOGONAL_ROWS = 16;

    private static final int ITERATIONS = 5;
    private static final double[] QUINTIC = {3.4445, -4.7750, 2.0315};

    private final NDManager manager;
    private final Map<String, NDArray> parameters;
    private final Map<String, NDArray> state = new LinkedHashMap<>();

    /** Takes each tensor of its state from {@code initialState}, by name and shape. */
    Optimiser(NDManager manager, Map<String, NDArray> parameters, BiFunction<String, long[], Tensor> initialState) {
        this.manager = manager;
        this.parameters = parameters;
        parameters.forEach((name, parameter) -> {
            long[] shape = parameter.getShape().getShape();
            state.put(name + ".momentum", Torch.tensor(manager, initialState.apply(name + ".momentum", shape)));
            if (!isHiddenWeight(parameter)) {
                state.put(name + ".variance", Torch.tensor(manager, initialState.apply(name + ".variance", shape)));
            }
        });
    }

    Map<String, Tensor> download() {
        Map<String, Tensor> tensors = new LinkedHashMap<>();
        state.forEach((name, array) -> tensors.put(name, Torch.download(array)));
        return tensors;
    }

    /** Takes step number {@code step}, counted from 1, and clears the gradients. */
    void step(int step, double learningRate) {
        parameters.forEach((name, parameter) -> {
            try (NDManager scope = manager.newSubManager()) {
                NDArray gradient = parameter.getGradient();
                gradient.attach(scope);
                NDArray momentum = average(name + ".momentum", gradient, MOMENTUM);
                NDArray values = Torch.borrow(parameter, scope);
                NDArray direction = isHiddenWeight(parameter)
                        ? muon(momentum, gradient, values)
                        : adam(momentum, average(name + ".variance", gradient.square(), VARIANCE_DECAY), step);
                values.subi(direction.muli(scalar(direction, learningRate)));
                gradient.muli(scalar(gradient, 0));
            }
        });
    }

    /** Updates the running average of that name in place. */
    private NDArray average(String name, NDArray sample, double decay) {
        NDArray average = Torch.borrow(Objects.requireNonNull(state.get(name)), sample.getManager());
        return average.muli(scalar(sample, decay)).addi(times(sample, 1 - decay));
    }

    private static NDArray muon(NDArray momentum, NDArray gradient, NDArray weight) {
        NDArray lookAhead = times(momentum, MOMENTUM).addi(times(gradient, 1 - MOMENTUM));
        return times(orthogonalise(lookAhead), ORTHOGONAL_GAIN).addi(times(weight, WEIGHT_DECAY));
    }

    private static NDArray adam(NDArray momentum, NDArray variance, int step) {
        NDArray deviation =
                times(variance, 1 / (1 - Math.pow(VARIANCE_DECAY, step))).sqrt();
        return times(momentum, 1 / (1 - Math.pow(MOMENTUM, step))).divi(deviation.addi(scalar(deviation, EPSILON)));
    }

    /**
     * Newton-Schulz iteration, X to p(X X') X. The matrices are up to nine times as wide as high, so it runs on the small
     * square X X', and the product of its factors meets X once.
     */
    static NDArray orthogonalise(NDArray weight) {
        NDArray matrix = weight.reshape(weight.size(0), -1);
        NDArray unit = matrix.div(matrix.norm().addi(scalar(matrix, Float.MIN_NORMAL)));
        NDArray gram = unit.matMul(unit.transpose());
        NDArray linear = times(weight.getManager().eye((int) gram.size(0)), QUINTIC[0]);
        NDArray product = polynomial(gram, linear);
        NDArray factor = product;
        for (int i = 1; i < ITERATIONS; i++) {
            gram = factor.matMul(gram).matMul(factor);
            factor = polynomial(gram, linear);
            product = factor.matMul(product);
        }
        return product.matMul(unit).reshape(weight.getShape());
    }

    private static NDArray polynomial(NDArray gram, NDArray linear) {
        return gram.matMul(gram)
                .muli(scalar(gram, QUINTIC[2]))
                .addi(times(gram, QUINTIC[1]))
                .addi(linear);
    }

    private static boolean isHiddenWeight(NDArray parameter) {
        return parameter.getShape().dimension() > 1 && parameter.size(0) >= MIN_ORTHOGONAL_ROWS;
    }
}
