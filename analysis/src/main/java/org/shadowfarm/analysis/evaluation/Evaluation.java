package org.shadowfarm.analysis.evaluation;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;

/**
 * How each method fares against the targets, over the valid pixels of all frames.
 *
 * @param frames how many frames were scored
 * @param framePairs how many of them follow on from another, which is what instability is measured on
 * @param methods each method's scores, by ascending size
 * @param notes what could not be measured, and how to get it
 */
public record Evaluation(int frames, int framePairs, Map<Method, List<Score>> methods, List<String> notes) {
    /**
     * One method at one emitter size.
     *
     * @param meanError the mean of |visibility - target|
     * @param signedError the mean of visibility - target: positive where shadow is missing
     * @param instability the paper's E; null without pairs of frames
     */
    public record Score(
            float size,
            double mse,
            double meanError,
            double signedError,
            double ssim,
            @Nullable Double instability) {}

    /**
     * The network's MSE over each baseline's. A baseline without error has no entry.
     *
     * @param hard at size 0
     * @param soft of the means over the sizes above 0
     */
    public record Shares(Map<Method, Double> hard, Map<Method, Double> soft) {}

    @JsonProperty
    public Shares networkShares() {
        return new Shares(shares(size -> size == 0), shares(size -> size > 0));
    }

    public List<Score> scores(Method method) {
        return Objects.requireNonNull(methods.get(method), method.label());
    }

    private Map<Method, Double> shares(DoublePredicate sizes) {
        Map<Method, Double> shares = new EnumMap<>(Method.class);
        for (Method method : methods.keySet()) {
            if (method.isBaseline() && totalMse(method, sizes) > 0) {
                shares.put(method, totalMse(Method.NETWORK, sizes) / totalMse(method, sizes));
            }
        }
        return shares;
    }

    private double totalMse(Method method, DoublePredicate sizes) {
        return scores(method).stream()
                .filter(score -> sizes.test(score.size()))
                .mapToDouble(Score::mse)
                .sum();
    }
}
