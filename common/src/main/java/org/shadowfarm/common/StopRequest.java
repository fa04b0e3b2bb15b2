package org.shadowfarm.common;

/** A flag that asks long work to save what it has and stop. Work polls it at least once a second. */
public final class StopRequest {
    private volatile boolean requested;

    public void request() {
        requested = true;
    }

    public boolean isRequested() {
        return requested;
    }

    /** Unwinds the work with an exception of kind {@code INTERRUPTED} once a stop has been requested. */
    public void throwIfRequested() {
        if (requested) {
            throw ShadowfarmException.interrupted("Interrupted. Run the same command again to go on.");
        }
    }
}
