package org.shadowfarm.schema;

import java.util.Arrays;

/** How each image of a dataset is cut into chunks. Chunks at the right and bottom edges are stored at full size. */
record Tiling(Shape shape, int tileHeight, int tileWidth) {
    /** Small enough that a random training crop inflates little else, and that a chunk stays in the CPU's cache. */
    private static final int TILE = 128;

    static Tiling of(Shape shape) {
        return new Tiling(shape, Math.min(TILE, shape.height()), Math.min(TILE, shape.width()));
    }

    int rows() {
        return (shape.height() + tileHeight - 1) / tileHeight;
    }

    int columns() {
        return (shape.width() + tileWidth - 1) / tileWidth;
    }

    int valuesPerChunk() {
        return tileHeight * tileWidth;
    }

    /** The chunk's length along every axis. */
    int[] chunkLengths() {
        int[] lengths = new int[shape.rank()];
        Arrays.fill(lengths, 1);
        lengths[lengths.length - 2] = tileHeight;
        lengths[lengths.length - 1] = tileWidth;
        return lengths;
    }

    /** The index of a chunk's first value along every axis. */
    int[] origin(int plane, int row, int column) {
        int[] origin = new int[shape.rank()];
        origin[origin.length - 2] = row * tileHeight;
        origin[origin.length - 1] = column * tileWidth;
        for (int axis = origin.length - 3; axis >= 0; axis--) {
            origin[axis] = plane % shape.length(axis);
            plane /= shape.length(axis);
        }
        return origin;
    }
}
