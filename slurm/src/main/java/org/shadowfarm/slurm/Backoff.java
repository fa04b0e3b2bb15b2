package org.shadowfarm.slurm;

import java.time.Duration;
import org.shadowfarm.common.ShadowfarmException;

/** Pauses between questions to the controller, which a whole cluster shares: the longer the wait, the longer they get. */
final class Backoff {
    private static final long SHORTEST_MILLIS = 500;
    private static final long LONGEST_MILLIS = 60_000;

    private long waitedMillis;

    void pause() {
        long millis = Math.max(SHORTEST_MILLIS, Math.min(LONGEST_MILLIS, waitedMillis / 10));
        try {
            Thread.sleep(millis);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw ShadowfarmException.interrupted("Interrupted. The jobs that were submitted go on.");
        }
        waitedMillis += millis;
    }

    Duration waited() {
        return Duration.ofMillis(waitedMillis);
    }
}
