package org.shadowfarm.inference.kernels;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shadowfarm.inference.graph.Conditioning;
import org.shadowfarm.inference.graph.Convolution;

/**
 * The operations of one dispatch of convolution.glsl.
 *
 * @param second a 1x1 convolution of the first one's result
 * @param result where the result goes, if anything reads it
 * @param pooled where its pooling goes, if anything reads that
 */
record Pass(
        Source source,
        Convolution first,
        @Nullable Convolution second,
        @Nullable Image result,
        @Nullable Image pooled) {
    /**
     * The first convolution's input: the network's own input if there are conditionings, else the sum of the images.
     *
     * @param coarse an image of the next level, to be upsampled
     */
    record Source(
            int level,
            List<Conditioning> conditionings,
            @Nullable Image image,
            @Nullable Image coarse) {
        boolean isFeatures() {
            return !conditionings.isEmpty();
        }
    }

    Convolution last() {
        return second == null ? first : second;
    }

    Stream<Image> written() {
        return Stream.of(result, pooled).filter(Objects::nonNull);
    }

    /** The values read and written, counted as the paper does: each of each image once. */
    long valuesMoved(Extent padded) {
        Stream<Image> read = Stream.of(source.image(), source.coarse()).filter(Objects::nonNull);
        return source.conditionings().size() * padded.pixels()
                + Stream.concat(read, written())
                        .mapToLong(image -> image.values(padded))
                        .sum();
    }
}
