package org.shadowfarm.inference;

import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * What a model was trained on, and how.
 *
 * @param minFieldOfView the narrowest vertical field of view among the training frames, in degrees
 * @param maxFieldOfView the widest
 * @param sizes the emitter sizes of the targets
 * @param loss the loss in words, which tells whether VGG-19 or the edge loss was in it
 * @param steps the steps of training, those of a model that it started from included
 */
public record Provenance(
        int width,
        int height,
        double minFieldOfView,
        double maxFieldOfView,
        List<Float> sizes,
        String loss,
        long steps) {
    /** Penumbrae may be this much wider or narrower in pixels than in training before it is worth a warning. */
    private static final double TOLERANCE = 1.1;

    public Provenance {
        sizes = List.copyOf(sizes);
        Objects.requireNonNull(loss);
    }

    /**
     * A warning if images of this height and vertical field of view (degrees) show things at another scale than the
     * training frames did. Penumbrae are learned in pixels, so they then come out too narrow or too wide.
     */
    public Optional<String> mismatch(int imageWidth, int imageHeight, double fieldOfView) {
        double focalLength = focalLength(imageHeight, fieldOfView);
        if (focalLength * TOLERANCE >= focalLength(height, maxFieldOfView)
                && focalLength <= focalLength(height, minFieldOfView) * TOLERANCE) {
            return Optional.empty();
        }
        String trained = Math.round(minFieldOfView) == Math.round(maxFieldOfView)
                ? "%.0f".formatted(minFieldOfView)
                : "%.0f to %.0f".formatted(minFieldOfView, maxFieldOfView);
        return Optional.of(("The model was trained at %dx%d with a field of view of %s degrees, and these frames are"
                        + " %dx%d with %.0f. Penumbrae are learned in pixels, so they will be too %s; train on"
                        + " frames like these to correct that.")
                .formatted(
                        width,
                        height,
                        trained,
                        imageWidth,
                        imageHeight,
                        fieldOfView,
                        focalLength > focalLength(height, minFieldOfView) ? "narrow" : "wide"));
    }

    /** A warning if that emitter size lies beyond those of the training. */
    public Optional<String> mismatch(float size) {
        if (sizes.stream().anyMatch(known -> known <= size) && sizes.stream().anyMatch(known -> known >= size)) {
            return Optional.empty();
        }
        return Optional.of("The model was trained on the emitter sizes %s, so its shadows at %s are a guess."
                .formatted(sizes, size));
    }

    /** In pixels. */
    private static double focalLength(int height, double fieldOfView) {
        return height / (2 * Math.tan(Math.toRadians(fieldOfView) / 2));
    }
}
