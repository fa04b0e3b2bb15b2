package org.shadowfarm.schema;

/**
 * The four numbers that fix the shape of every dataset in a shard.
 *
 * @param views V: the authored view and its perturbations; 0 for predictions, which have no views
 * @param sizes S: the number of emitter sizes
 * @param height H, in pixels
 * @param width W, in pixels
 */
public record Layout(int views, int sizes, int height, int width) {
    /** Checks that the numbers describe images. */
    public Layout {
        if (views < 0 || sizes < 1 || height < 1 || width < 1) {
            throw new IllegalArgumentException(
                    "No frame has %d views and %d sizes at %dx%d".formatted(views, sizes, width, height));
        }
    }

    /** The crop that covers a whole image. */
    public Crop wholeImage() {
        return new Crop(0, 0, width, height);
    }
}
