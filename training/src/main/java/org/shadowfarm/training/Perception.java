package org.shadowfarm.training;

import ai.djl.ndarray.NDArray;
import java.util.List;

/** The feature maps in which the perceptual part of the loss compares two shadows. */
interface Perception {
    /** Stands in for VGG-19: the differences between neighbouring pixels, which punish blur and jagged edges. */
    Perception EDGES = image -> List.of(
            image.get(":, :, 1:").sub(image.get(":, :, :-1")),
            image.get(":, :, :, 1:").sub(image.get(":, :, :, :-1")));

    /** The maps of visibility images of the shape [batch, 1, height, width]. */
    List<NDArray> maps(NDArray image);

    /** The sum over the maps of their mean absolute difference. */
    static NDArray distance(List<NDArray> first, List<NDArray> second) {
        NDArray sum = Torch.scalar(first.get(0), 0);
        for (int i = 0; i < first.size(); i++) {
            sum = sum.add(first.get(i).sub(second.get(i)).abs().mean());
        }
        return sum;
    }
}
