package org.shadowfarm.inference.kernels;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.shadowfarm.inference.graph.Convolution;

/**
 * How a pass is shared out among work groups, in the terms of convolution.glsl.
 *
 * @param channels the first convolution's outputs that make one team
 * @param teams the teams of a work group
 * @param slices the work groups that share a tile, each with other teams
 * @param stagedPairs the input pairs that shared memory takes at a time
 * @param sharedPairs the length of the shared array
 */
record Tiling(Extent tile, int channels, int teams, int slices, int stagedPairs, int sharedPairs) {
    /** Largest first, since a larger tile spends less on its border. */
    private static final List<Extent> TILES =
            List.of(new Extent(32, 16), new Extent(16, 16), new Extent(16, 8), new Extent(8, 8));

    private static final int BLOCK_PIXELS = 8;

    /** For a convolution whose results stay in shared memory for a 1x1 after it, if the hardware has room for that. */
    static Optional<Tiling> fused(Convolution first, Convolution second, Hardware hardware, boolean half) {
        int channels = channels(first, hardware);
        int teams = Extent.ceilDiv(first.outputs(), channels);
        if (second.outputs() > teams * channels) {
            return Optional.empty();
        }
        int room = hardware.sharedBytes() / Image.pairBytes(half);
        return TILES.stream()
                .filter(tile -> blocks(tile) * teams <= hardware.invocations())
                .filter(tile -> tile.pixels() * teams * channels / 2 <= room)
                .findFirst()
                .map(tile -> of(first, tile, channels, teams, room, (int) tile.pixels() * teams * channels / 2));
    }

    /** For a convolution of any width on its own. */
    static Tiling alone(Convolution layer, Hardware hardware, boolean half) {
        Extent tile = new Extent(16, 8);
        int channels = channels(layer, hardware);
        int teams = largestDivisor(Extent.ceilDiv(layer.outputs(), channels), hardware.invocations() / blocks(tile));
        return of(layer, tile, channels, teams, hardware.sharedBytes() / Image.pairBytes(half), 0);
    }

    private static Tiling of(Convolution layer, Extent tile, int channels, int teams, int room, int resultPairs) {
        int stagedArea = (tile.width() + layer.side() - 1) * (tile.height() + layer.side() - 1);
        int stagedPairs = largestDivisor(Extent.ceilDiv(layer.inputs(), 2), room / stagedArea);
        int slices = Extent.ceilDiv(layer.outputs(), channels * teams);
        return new Tiling(tile, channels, teams, slices, stagedPairs, Math.max(stagedPairs * stagedArea, resultPairs));
    }

    int invocations() {
        return blocks(tile) * teams;
    }

    /** Lanes can share weights only if they are of one team. */
    int lanes(Hardware hardware) {
        return blocks(tile) % hardware.lanes() == 0 ? hardware.lanes() : 1;
    }

    /** The outputs of a fused 1x1 convolution that each team makes. */
    int channelsOf(Convolution second) {
        return 2 * Extent.ceilDiv(second.outputs(), 2 * teams);
    }

    private static int channels(Convolution layer, Hardware hardware) {
        return 2 * largestDivisor(Extent.ceilDiv(layer.outputs(), 2), hardware.channels() / 2);
    }

    private static int blocks(Extent tile) {
        return (int) tile.pixels() / BLOCK_PIXELS;
    }

    private static int largestDivisor(int number, int limit) {
        return IntStream.rangeClosed(1, limit)
                .filter(divisor -> number % divisor == 0)
                .max()
                .orElseThrow();
    }
}
