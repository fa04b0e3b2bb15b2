package org.shadowfarm.schema;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.Adler32;

/**
 * Compresses shuffled chunks of an image to ordinary zlib streams (RFC 1950 and 1951), several times as fast as zlib's
 * fastest level, which would be most of what a frame costs the host.
 *
 * <p>zlib spends its time hashing in search of matches. In an image nearly all of them are the pixel to the left or the
 * pixel above, so only those two are tried. Each byte plane gets a block and a Huffman code of its own, since exponents
 * and low fraction bits have nothing in common; a plane of noise is stored as it is.
 */
final class ChunkDeflater {
    private static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

    /** Deflate with a 32 KiB window, fastest level. */
    private static final int ZLIB_HEADER = 0x0178;

    private static final int STORED_BLOCK = 0;
    private static final int DYNAMIC_BLOCK = 2;
    private static final int END_OF_BLOCK = 256;
    private static final int LITERAL_SYMBOLS = 286;
    private static final int MAX_CODE_BITS = 15;
    private static final int MIN_MATCH = 3;
    private static final int MAX_MATCH = 258;

    // A token is a byte, or one of these plus a match's length beyond MIN_MATCH.
    private static final int LEFT = 256;
    private static final int ABOVE = 512;
    private static final int TOKENS = 768;

    private final int planeBytes;
    private final int rowBytes;
    private final Symbol aboveDistance;
    private final int[] distanceLengths;
    private final BitWriter out;
    private final short[] tokens;
    private final int[] tokenCounts = new int[TOKENS];
    private final int[] tokenCodes = new int[TOKENS];
    private final byte[] tokenLengths = new byte[TOKENS];

    /** A length or a distance as DEFLATE splits it: a symbol for its magnitude, and the low bits as they are. */
    private record Symbol(int index, int extra, int extraBits) {
        /** Each doubling of the value has 2^{@code precision} symbols. */
        static Symbol of(int value, int precision) {
            int extraBits = Math.max(0, 31 - Integer.numberOfLeadingZeros(value) - precision);
            return new Symbol(
                    (extraBits << precision) + (value >> extraBits), value & ((1 << extraBits) - 1), extraBits);
        }

        static Symbol ofLength(int beyondShortest) {
            if (beyondShortest == MAX_MATCH - MIN_MATCH) {
                return new Symbol(LITERAL_SYMBOLS - 1, 0, 0);
            }
            Symbol symbol = of(beyondShortest, 2);
            return new Symbol(END_OF_BLOCK + 1 + symbol.index(), symbol.extra(), symbol.extraBits());
        }
    }

    /** For chunks of {@code planes} byte planes, each of up to 65,535 bytes in rows of up to 1,024. */
    ChunkDeflater(int planes, int planeBytes, int rowBytes) {
        this.planeBytes = planeBytes;
        this.rowBytes = Math.max(2, rowBytes);
        aboveDistance = Symbol.of(this.rowBytes - 1, 1);
        distanceLengths = new int[aboveDistance.index() + 1];
        distanceLengths[0] = 1;
        distanceLengths[aboveDistance.index()] = 1;
        out = new BitWriter(planes * (planeBytes + BlockHeader.MAX_BYTES + Long.BYTES) + Long.BYTES);
        tokens = new short[planeBytes];
    }

    byte[] deflate(byte[] chunk) {
        out.write(ZLIB_HEADER, 16);
        for (int start = 0; start < chunk.length; start += planeBytes) {
            writeBlock(chunk, start, start + planeBytes);
        }
        Adler32 adler = new Adler32();
        adler.update(chunk);
        out.alignToByte();
        out.write(Integer.reverseBytes((int) adler.getValue()), 32);
        return out.drain();
    }

    private void writeBlock(byte[] chunk, int start, int end) {
        int tokenCount = tokenize(chunk, start, end);
        HuffmanCode code = HuffmanCode.of(symbolCounts(), MAX_CODE_BITS);
        int bits = assignCodes(code);
        out.write(end == chunk.length ? 1 : 0, 1);
        // A saving of less than 1/16 does not pay for the time to encode it, and to decode it in every epoch.
        if (bits / 8 + planeBytes / 16 >= planeBytes) {
            out.write(STORED_BLOCK, 2);
            out.alignToByte();
            out.write(planeBytes | ~planeBytes << 16, 32);
            out.writeBytes(chunk, start, planeBytes);
        } else {
            out.write(DYNAMIC_BLOCK, 2);
            BlockHeader.write(code.lengths(), distanceLengths, out);
            out.writeAll(tokens, tokenCount, tokenCodes, tokenLengths);
            code.write(END_OF_BLOCK, out);
        }
    }

    /** Greedy: wherever four bytes repeat those to their left or those above, the longer match is taken. */
    private int tokenize(byte[] chunk, int start, int end) {
        Arrays.fill(tokenCounts, 0);
        int count = 0;
        int at = start;
        while (at < end) {
            int token = chunk[at] & 0xFF;
            int length = 1;
            if (at > 0 && at <= end - Integer.BYTES) {
                int next = (int) INTS.get(chunk, at);
                int left = next == (int) INTS.get(chunk, at - 1) ? matchLength(chunk, at, 1, end) : 0;
                int above = at >= rowBytes && next == (int) INTS.get(chunk, at - rowBytes)
                        ? matchLength(chunk, at, rowBytes, end)
                        : 0;
                if ((left | above) != 0) {
                    length = Math.max(left, above);
                    token = (left >= above ? LEFT : ABOVE) + length - MIN_MATCH;
                }
            }
            tokens[count++] = (short) token;
            tokenCounts[token]++;
            at += length;
        }
        return count;
    }

    private static int matchLength(byte[] chunk, int at, int distance, int end) {
        int longest = Math.min(MAX_MATCH, end - at);
        int mismatch = Arrays.mismatch(chunk, at, at + longest, chunk, at - distance, at - distance + longest);
        return mismatch < 0 ? longest : mismatch;
    }

    private int[] symbolCounts() {
        int[] counts = new int[LITERAL_SYMBOLS];
        System.arraycopy(tokenCounts, 0, counts, 0, LEFT);
        counts[END_OF_BLOCK] = 1;
        for (int token = LEFT; token < TOKENS; token++) {
            if (tokenCounts[token] > 0) {
                counts[Symbol.ofLength(token & 0xFF).index()] += tokenCounts[token];
            }
        }
        return counts;
    }

    /** Joins the up to four parts of each token that occurs into one code, and returns the bits of all tokens. */
    private int assignCodes(HuffmanCode code) {
        int total = 0;
        for (int token = 0; token < TOKENS; token++) {
            if (tokenCounts[token] == 0) {
                continue;
            }
            Symbol symbol = token < LEFT ? new Symbol(token, 0, 0) : Symbol.ofLength(token & 0xFF);
            int length = code.lengths()[symbol.index()];
            int bits = code.codes()[symbol.index()] | symbol.extra() << length;
            length += symbol.extraBits();
            // The code for distances has two symbols: 0 is the left, and 1 is above.
            if (token >= ABOVE) {
                bits |= (1 | aboveDistance.extra() << 1) << length;
                length += 1 + aboveDistance.extraBits();
            } else if (token >= LEFT) {
                length += 1;
            }
            tokenCodes[token] = bits;
            tokenLengths[token] = (byte) length;
            total += length * tokenCounts[token];
        }
        return total;
    }
}
