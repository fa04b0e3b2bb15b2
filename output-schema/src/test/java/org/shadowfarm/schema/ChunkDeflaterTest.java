package org.shadowfarm.schema;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class ChunkDeflaterTest {
    @Property(tries = 600, seed = "1")
    void zlibInflatesAnyChunkToItself(
            @ForAll @IntRange(min = 1, max = 128) int width,
            @ForAll @IntRange(min = 1, max = 128) int height,
            @ForAll boolean floats,
            @ForAll long seed)
            throws DataFormatException {
        int planes = floats ? 4 : 1;
        Random random = new Random(seed);
        ChunkDeflater deflater = new ChunkDeflater(planes, width * height, width);
        for (int reuse = 0; reuse < 2; reuse++) {
            byte[] chunk = new byte[planes * width * height];
            for (int plane = 0; plane < planes; plane++) {
                fill(chunk, plane * width * height, width * height, width, random);
            }
            assertThat(inflate(deflater.deflate(chunk), chunk.length)).isEqualTo(chunk);
        }
    }

    @Example
    void everyLengthOfMatchIsCodedInBothDirections() throws DataFormatException {
        Random random = new Random(2);
        ChunkDeflater deflater = new ChunkDeflater(1, 128 * 8, 128);
        for (int length = 1; length < 300; length++) {
            for (int distance : new int[] {1, 128}) {
                byte[] chunk = new byte[128 * 8];
                for (int i = 0; i < chunk.length; i++) {
                    chunk[i] = i >= 200 && i < 200 + length ? chunk[i - distance] : (byte) random.nextInt(32);
                }
                assertThat(inflate(deflater.deflate(chunk), chunk.length)).isEqualTo(chunk);
            }
        }
    }

    @Example
    void codesStayCompleteAndWithinTheLimitOnFibonacciCounts() {
        int[] counts = new int[25];
        for (int i = 0; i < counts.length; i++) {
            counts[i] = i < 2 ? 1 : counts[i - 1] + counts[i - 2];
        }
        for (int limit : new int[] {7, 15}) {
            int[] lengths = HuffmanCode.of(counts, limit).lengths();
            assertThat(Arrays.stream(lengths).max().orElseThrow()).isLessThanOrEqualTo(limit);
            assertThat(Arrays.stream(lengths)
                            .map(length -> 1 << (limit - length))
                            .sum())
                    .isEqualTo(1 << limit);
        }
    }

    @Example
    void repeatedRowsShrinkAndNoiseHardlyGrows() {
        ChunkDeflater deflater = new ChunkDeflater(1, 128 * 128, 128);
        byte[] noise = new byte[128 * 128];
        new Random(3).nextBytes(noise);
        byte[] rows = new byte[noise.length];
        for (int i = 0; i < rows.length; i++) {
            rows[i] = noise[i % 128];
        }
        assertThat(deflater.deflate(noise).length).isLessThan(noise.length + 16);
        assertThat(deflater.deflate(rows).length).isLessThan(rows.length / 40);
    }

    /** A mix of runs, copies of the row above, and bytes whose spread ranges from one value to all. */
    private static void fill(byte[] chunk, int start, int count, int width, Random random) {
        double fresh = Math.pow(random.nextDouble(), 3);
        double spread = Math.exp(8 * random.nextDouble() - 1);
        int distance = 1;
        for (int i = start; i < start + count; i++) {
            if (random.nextDouble() < fresh || i < distance) {
                chunk[i] = (byte) (int) (-spread * Math.log(1 - random.nextDouble()));
                distance = random.nextBoolean() ? 1 : width;
            } else {
                chunk[i] = chunk[i - distance];
            }
        }
    }

    private static byte[] inflate(byte[] stream, int length) throws DataFormatException {
        Inflater inflater = new Inflater();
        try {
            byte[] output = new byte[length + 1];
            inflater.setInput(stream);
            int inflated = inflater.inflate(output);
            assertThat(inflater.finished()).isTrue();
            assertThat(inflater.getRemaining()).isZero();
            return Arrays.copyOf(output, inflated);
        } finally {
            inflater.end();
        }
    }
}
