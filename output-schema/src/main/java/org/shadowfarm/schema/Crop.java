package org.shadowfarm.schema;

/**
 * A rectangle of pixels.
 *
 * @param x the leftmost column
 * @param y the top row
 * @param width the number of columns
 * @param height the number of rows
 */
public record Crop(int x, int y, int width, int height) {
    /** Checks that the rectangle holds a pixel and starts inside an image. */
    public Crop {
        if (x < 0 || y < 0 || width < 1 || height < 1) {
            throw new IllegalArgumentException("No crop of %dx%d pixels at (%d, %d)".formatted(width, height, x, y));
        }
    }
}
