package org.shadowfarm.analysis.bias;

/**
 * How the plain depth test, lit where z_f - z is at most a constant bias, differs from the target. All but the bias are
 * means over the valid pixels, and {@code excess + missing = acne + leak + edge}.
 *
 * @param depthBias in metres; 0 is the unprocessed shadow
 * @param excess shadow that the target does not have
 * @param missing shadow that only the target has
 * @param signedMean rasterized minus traced visibility, which is missing - excess
 * @param acne the excess away from the target's edges
 * @param leak what is missing away from them
 * @param edge both, within about two pixels of them
 */
public record Errors(
        double depthBias, double excess, double missing, double signedMean, double acne, double leak, double edge) {}
