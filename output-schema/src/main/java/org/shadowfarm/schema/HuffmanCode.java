package org.shadowfarm.schema;

import java.util.Arrays;

/**
 * A canonical Huffman code (RFC 1951, section 3.2.2).
 *
 * @param lengths each symbol's number of bits; 0 for one that does not occur
 * @param codes each symbol's bits, reversed so that they can be written lowest first
 */
record HuffmanCode(int[] lengths, int[] codes) {
    private static final int SYMBOL_BITS = 9;

    /** A code for up to 512 symbols, of which two or more occur, none longer than {@code limit} bits. */
    static HuffmanCode of(int[] counts, int limit) {
        int[] sorted = new int[counts.length];
        int used = 0;
        for (int symbol = 0; symbol < counts.length; symbol++) {
            if (counts[symbol] > 0) {
                sorted[used++] = counts[symbol] << SYMBOL_BITS | symbol;
            }
        }
        Arrays.sort(sorted, 0, used);
        // Halving the counts evens them out, which flattens the tree. The rarest symbol is the deepest.
        int[] depths = depths(sorted, used, 0);
        for (int halvings = 1; depths[0] > limit; halvings++) {
            depths = depths(sorted, used, halvings);
        }
        int[] lengths = new int[counts.length];
        for (int leaf = 0; leaf < used; leaf++) {
            lengths[sorted[leaf] & ((1 << SYMBOL_BITS) - 1)] = depths[leaf];
        }
        return new HuffmanCode(lengths, canonical(lengths, limit));
    }

    void write(int symbol, BitWriter out) {
        out.write(codes[symbol], lengths[symbol]);
    }

    /** Huffman's algorithm on two queues: the sorted leaves, and the inner nodes, which arise in sorted order. */
    private static int[] depths(int[] sorted, int leaves, int halvings) {
        int nodes = 2 * leaves - 1;
        int[] weights = new int[nodes];
        int[] parents = new int[nodes];
        for (int leaf = 0; leaf < leaves; leaf++) {
            weights[leaf] = Math.max(1, sorted[leaf] >>> SYMBOL_BITS >>> halvings);
        }
        int nextLeaf = 0;
        int nextInner = leaves;
        for (int node = leaves; node < nodes; node++) {
            for (int child = 0; child < 2; child++) {
                boolean leaf = nextLeaf < leaves && (nextInner == node || weights[nextLeaf] <= weights[nextInner]);
                int lightest = leaf ? nextLeaf++ : nextInner++;
                weights[node] += weights[lightest];
                parents[lightest] = node;
            }
        }
        int[] depths = new int[nodes];
        for (int node = nodes - 2; node >= 0; node--) {
            depths[node] = depths[parents[node]] + 1;
        }
        return depths;
    }

    private static int[] canonical(int[] lengths, int limit) {
        int[] perLength = new int[limit + 1];
        for (int length : lengths) {
            perLength[length]++;
        }
        int[] next = new int[limit + 1];
        for (int length = 2; length <= limit; length++) {
            next[length] = (next[length - 1] + perLength[length - 1]) << 1;
        }
        int[] codes = new int[lengths.length];
        for (int symbol = 0; symbol < lengths.length; symbol++) {
            if (lengths[symbol] > 0) {
                codes[symbol] = Integer.reverse(next[lengths[symbol]]++) >>> (Integer.SIZE - lengths[symbol]);
            }
        }
        return codes;
    }
}
