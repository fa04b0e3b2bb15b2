package org.shadowfarm.schema;

/** The description of a dynamic DEFLATE block's two codes (RFC 1951, section 3.2.7). */
final class BlockHeader {
    /** The order in which the lengths of the code for code lengths are stored. */
    private static final int[] ORDER = {16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15};

    private static final int FEW_ZEROS = 17;
    private static final int MANY_ZEROS = 18;

    /** No header is longer: its counts, 3 bits for each of 19 lengths, and 7 for each of 316. */
    static final int MAX_BYTES = 290;

    private BlockHeader() {}

    static void write(int[] literalLengths, int[] distanceLengths, BitWriter out) {
        int[] lengths = new int[literalLengths.length + distanceLengths.length];
        System.arraycopy(literalLengths, 0, lengths, 0, literalLengths.length);
        System.arraycopy(distanceLengths, 0, lengths, literalLengths.length, distanceLengths.length);

        int[] counts = new int[ORDER.length];
        for (int i = 0, run; i < lengths.length; i += run) {
            run = run(lengths, i);
            counts[symbol(lengths[i], run)]++;
        }
        HuffmanCode code = HuffmanCode.of(counts, 7);

        out.write(literalLengths.length - 257, 5);
        out.write(distanceLengths.length - 1, 5);
        out.write(ORDER.length - 4, 4);
        for (int symbol : ORDER) {
            out.write(code.lengths()[symbol], 3);
        }
        for (int i = 0, run; i < lengths.length; i += run) {
            run = run(lengths, i);
            int symbol = symbol(lengths[i], run);
            code.write(symbol, out);
            if (symbol == FEW_ZEROS) {
                out.write(run - 3, 3);
            } else if (symbol == MANY_ZEROS) {
                out.write(run - 11, 7);
            }
        }
    }

    /** How many lengths one symbol covers: 3 to 138 zeros, or one of anything. */
    private static int run(int[] lengths, int start) {
        int zeros = 0;
        while (zeros < 138 && start + zeros < lengths.length && lengths[start + zeros] == 0) {
            zeros++;
        }
        return zeros < 3 ? 1 : zeros;
    }

    private static int symbol(int length, int run) {
        if (run == 1) {
            return length;
        }
        return run < 11 ? FEW_ZEROS : MANY_ZEROS;
    }
}
