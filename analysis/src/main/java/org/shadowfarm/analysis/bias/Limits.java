package org.shadowfarm.analysis.bias;

import org.shadowfarm.common.ShadowfarmException;

/**
 * The most that a frame may show and pass. Targets that are flipped or belong to another frame always fail.
 *
 * @param mismatch the share of valid pixels on which the shadows disagree away from edges
 * @param displacement the mean distance between the shadows' edges, in pixels
 * @param shift how far the target as a whole may be moved, in pixels
 * @param rayOffset the height at which shadow rays may end, in metres
 * @param contactLoss the share of contact shadows that the target may lack
 * @param outside the share of the visible surface that may lie outside the shadow map
 */
public record Limits(
        double mismatch, double displacement, double shift, double rayOffset, double contactLoss, double outside) {
    public static final Limits DEFAULT = new Limits(0.02, 1.2, 0.75, 0.02, 0.5, 0.5);

    /** Checks that each is a number that a figure can be held against. */
    public Limits {
        require("--max-mismatch", mismatch, 1);
        require("--max-displacement", displacement, Double.MAX_VALUE);
        require("--max-shift", shift, Double.MAX_VALUE);
        require("--max-ray-offset", rayOffset, Double.MAX_VALUE);
        require("--max-contact-loss", contactLoss, 1);
        require("--max-outside", outside, 1);
    }

    private static void require(String option, double value, double most) {
        if (!(value >= 0 && value <= most)) {
            throw ShadowfarmException.badInput("%s must be %s, not %s."
                    .formatted(option, most == 1 ? "a share from 0 to 1" : "a number from 0 up", value));
        }
    }
}
