package org.shadowfarm.common;

import org.jspecify.annotations.Nullable;

/**
 * A failure that the user can act on. Its message is a sentence or two that names the file, the cause and the remedy,
 * and is shown as it is.
 */
public class ShadowfarmException extends RuntimeException {
    /** Whose move it is, which decides the exit status. */
    public enum Kind {
        /** The work or a check failed. */
        FAILED,
        /** The usage or the input is wrong. */
        BAD_INPUT,
        /** The work was stopped on request; running it again goes on. */
        INTERRUPTED
    }

    private final Kind kind;

    protected ShadowfarmException(Kind kind, String message, @Nullable Throwable cause) {
        super(message, cause);
        this.kind = kind;
    }

    public static ShadowfarmException badInput(String message) {
        return new ShadowfarmException(Kind.BAD_INPUT, message, null);
    }

    public static ShadowfarmException badInput(String message, Throwable cause) {
        return new ShadowfarmException(Kind.BAD_INPUT, message, cause);
    }

    public static ShadowfarmException failed(String message) {
        return new ShadowfarmException(Kind.FAILED, message, null);
    }

    public static ShadowfarmException failed(String message, Throwable cause) {
        return new ShadowfarmException(Kind.FAILED, message, cause);
    }

    public static ShadowfarmException interrupted(String message) {
        return new ShadowfarmException(Kind.INTERRUPTED, message, null);
    }

    public Kind kind() {
        return kind;
    }
}
