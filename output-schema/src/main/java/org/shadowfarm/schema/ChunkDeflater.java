package org.shadowfarm.schema;

import java.util.Arrays;
import java.util.zip.Deflater;

/** Compresses shuffled chunks to zlib streams. */
final class ChunkDeflater {
    byte[] deflate(byte[] chunk, int planeBytes, int rowBytes) {
        Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        try {
            byte[] output = new byte[chunk.length + chunk.length / 8 + 128];
            deflater.setInput(chunk);
            deflater.finish();
            return Arrays.copyOf(output, deflater.deflate(output));
        } finally {
            deflater.end();
        }
    }
}
