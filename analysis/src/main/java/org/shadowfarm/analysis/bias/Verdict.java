package org.shadowfarm.analysis.bias;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;
import org.shadowfarm.analysis.frames.FrameRef;

/**
 * The result of a bias check.
 *
 * @param overall the figures over all frames
 * @param acrossScenes how much the scenes' mean displacements differ
 * @param biasCurve the errors over all frames at a range of constant biases
 * @param unreadable a sentence for each shard or frame that could not be read, which fails the check
 * @param notes what was left out
 */
@JsonPropertyOrder("passed")
public record Verdict(
        Limits limits,
        Summary overall,
        Spread acrossScenes,
        List<Errors> biasCurve,
        List<Trajectory> trajectories,
        List<String> unreadable,
        List<String> notes) {
    /**
     * The figures over several frames. Spreads are across the frames that have valid pixels.
     *
     * @param raw the errors of the unprocessed shadow, over all their valid pixels
     * @param best the errors at the one constant bias that suits them best
     * @param displacement in pixels
     * @param growth in pixels
     * @param signedMean of the unprocessed shadow
     */
    public record Summary(int frames, Errors raw, Errors best, Spread displacement, Spread growth, Spread signedMean) {
        static Summary of(List<Frame> frames, BiasCurve curve) {
            List<Measurements> figures = frames.stream()
                    .map(Frame::figures)
                    .filter(each -> each.validPixels() > 0)
                    .toList();
            return new Summary(
                    frames.size(),
                    curve.at(0),
                    curve.best(),
                    Spread.of(figures, Measurements::displacement),
                    Spread.of(figures, Measurements::growth),
                    Spread.of(figures, each -> each.raw().signedMean()));
        }
    }

    /** One trajectory's frames. */
    public record Trajectory(String scene, String trajectory, Summary summary, List<Frame> frames) {}

    /** One frame, with what fails or stands out in it. */
    @JsonPropertyOrder({"frame", "shard"})
    public record Frame(
            @JsonIgnore FrameRef source, @JsonUnwrapped Measurements figures, List<Finding> findings) {
        @JsonProperty
        public int frame() {
            return source.number();
        }

        @JsonProperty
        public String shard() {
            return source.path().toString();
        }

        boolean fails() {
            return findings.stream().anyMatch(Finding::fails);
        }
    }

    /** Whether every frame could be read and is within the limits, and there was something to compare. */
    @JsonProperty
    public boolean passed() {
        return unreadable.isEmpty() && hasValidPixels() && frames().stream().noneMatch(Frame::fails);
    }

    /** The frames of all trajectories. */
    public List<Frame> frames() {
        return trajectories.stream().flatMap(each -> each.frames().stream()).toList();
    }

    boolean hasValidPixels() {
        return frames().stream().anyMatch(frame -> frame.figures().validPixels() > 0);
    }
}
