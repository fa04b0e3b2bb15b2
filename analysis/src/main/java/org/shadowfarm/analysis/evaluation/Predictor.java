package org.shadowfarm.analysis.evaluation;

import java.util.List;
import org.shadowfarm.analysis.frames.FrameRef;
import org.shadowfarm.analysis.frames.Plane;
import org.shadowfarm.analysis.frames.Predictions;

/** The network under evaluation, whether it runs now or ran earlier. It is called from one thread. */
@FunctionalInterface
public interface Predictor {
    /** View 0's visibility at each of the sizes of the frame's sequence. */
    List<Plane> predict(FrameRef frame);

    /** Reads what {@code infer} wrote. */
    static Predictor stored(Predictions predictions) {
        return frame -> frame.sequence().sizes().stream()
                .map(size -> predictions.read(frame, size))
                .toList();
    }
}
