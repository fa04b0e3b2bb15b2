package org.shadowfarm.scenes.archive;

import java.io.IOException;
import java.nio.file.Files;
import org.shadowfarm.scenes.input.InputFile;
import org.shadowfarm.scenes.input.Limits;

/** How much more an archive, and all archives in it, may unpack to. */
final class Allowance {
    private final InputFile archive;
    private final long limit;
    private long bytes;
    private int entries;

    Allowance(InputFile archive) {
        this.archive = archive;
        try {
            long proportionate = Limits.UNPACKED_RATIO * Files.size(archive.path());
            limit = Math.min(Limits.UNPACKED_BYTES, Math.max(Limits.ALWAYS_UNPACKED_BYTES, proportionate));
        } catch (IOException e) {
            throw archive.unreadable(e);
        }
    }

    /** Refuses a declared size before any of it is unpacked. */
    void expect(long size) {
        if (size > limit - bytes) {
            throw archive.error("it unpacks to more than " + (limit >> 20) + " MiB, the limit for an archive of its"
                    + " size. If you trust it, unpack it yourself.");
        }
    }

    void spend(long size) {
        expect(size);
        bytes += size;
    }

    void countEntry() {
        if (++entries > Limits.ARCHIVE_ENTRIES) {
            throw archive.error("it has more than " + Limits.ARCHIVE_ENTRIES + " entries, which is the limit. If you"
                    + " trust it, unpack it yourself.");
        }
    }
}
