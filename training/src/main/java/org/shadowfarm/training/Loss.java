package org.shadowfarm.training;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDArrays;
import ai.djl.ndarray.NDManager;
import java.util.ArrayList;
import java.util.List;

/**
 * The paper's equation 2: {@code L(x_0, target) + sum of L(x_0, x_i)}, where x_i is the output for view i and L weighs
 * the absolute difference against a perceptual one. Gradients flow through x_0 alone.
 *
 * @param squaredWeight how much of the squared difference from the target is added; the paper has none
 */
record Loss(Perception perception, double squaredWeight, Arithmetic arithmetic) {
    static final double ALPHA = 0.9;

    /** The batch's loss, with a path for gradients. */
    NDArray of(TorchNetwork network, Batch batch, NDManager scope) {
        NDArray target = batch.target(scope);
        NDArray valid = batch.valid(scope, 0);
        NDArray output = clamp(network.unclamped(batch.features(scope, 0), arithmetic), target)
                .mul(valid);

        List<NDArray> references = new ArrayList<>(List.of(target.mul(valid)));
        for (int view = 1; view < batch.views(); view++) {
            NDArray perturbed =
                    network.predict(batch.features(scope, view), arithmetic).mul(valid);
            // Where only the perturbed view is invalid, it agrees with view 0 by decree.
            NDArray usable = batch.valid(scope, view).gt(Torch.scalar(valid, 0));
            references.add(NDArrays.where(usable, perturbed, output.stopGradient()));
        }
        return between(output, references);
    }

    /** The loss of an output against its target, which comes first, and further references. */
    NDArray between(NDArray output, List<NDArray> references) {
        List<NDArray> maps = perception.maps(output);
        NDArray sum = Torch.times(output.sub(references.get(0)).square().mean(), squaredWeight);
        for (NDArray reference : references) {
            sum = sum.add(Torch.times(output.sub(reference).abs().mean(), ALPHA))
                    .add(Torch.times(Perception.distance(maps, perception.maps(reference)), 1 - ALPHA));
        }
        return sum;
    }

    /**
     * Clamps to [0, 1], yet lets the gradient through wherever the result misses the target. A plain clamp would leave
     * a pixel that is saturated on the wrong side with no way back.
     */
    private static NDArray clamp(NDArray output, NDArray target) {
        NDArray constant = output.stopGradient();
        NDArray clamped = constant.clip(0, 1);
        return NDArrays.where(clamped.eq(target), clamped, output.sub(constant).add(clamped));
    }
}
