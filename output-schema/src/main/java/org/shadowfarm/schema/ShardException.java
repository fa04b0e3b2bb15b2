package org.shadowfarm.schema;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.shadowfarm.common.IoErrors;
import org.shadowfarm.common.ShadowfarmException;

/** A shard cannot be read. The message names the file, the cause and the remedy. */
public final class ShardException extends ShadowfarmException {
    /** Why, which decides what to do about it. */
    public enum Reason {
        /** The file is missing, or the system refuses to read it. It may well be sound. */
        UNREADABLE,
        /** The file is of a newer version, or is some other HDF5 file. It may well be sound. */
        UNSUPPORTED,
        /** The file is damaged, and has to be made again. */
        CORRUPT
    }

    private final Reason reason;
    private final String detail;

    private ShardException(Reason reason, String message, String detail, @Nullable Throwable cause) {
        super(Kind.BAD_INPUT, message, cause);
        this.reason = reason;
        this.detail = detail;
    }

    static ShardException unreadable(Path file, IOException cause) {
        String detail = IoErrors.reason(cause);
        return new ShardException(Reason.UNREADABLE, "Cannot read " + file + ": " + detail + ".", detail, cause);
    }

    static ShardException unsupported(Path file, String detail, String remedy) {
        return new ShardException(
                Reason.UNSUPPORTED, "Cannot use " + file + ": " + detail + ". " + remedy, detail, null);
    }

    static ShardException corrupt(Path file, String detail, @Nullable Throwable cause) {
        String message = file + " is damaged: " + detail + ". Remove it and make it again.";
        return new ShardException(Reason.CORRUPT, message, detail, cause);
    }

    /** Whether the file is out of reach, not understood or damaged. */
    public Reason reason() {
        return reason;
    }

    /** The cause alone, as a phrase without the file's name or the remedy. */
    public String detail() {
        return detail;
    }
}
