package org.shadowfarm.common;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/** Background work whose failure is the caller's failure. */
public final class Futures {
    private Futures() {}

    /** Waits, and throws what the work threw, unwrapped. */
    public static <T> T join(CompletableFuture<T> work) {
        try {
            return work.join();
        } catch (CompletionException wrapper) {
            if (wrapper.getCause() instanceof Error error) {
                throw error;
            }
            throw wrapper.getCause() instanceof RuntimeException cause ? cause : wrapper;
        }
    }
}
