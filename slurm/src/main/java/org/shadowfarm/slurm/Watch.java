package org.shadowfarm.slurm;

import org.shadowfarm.common.Progress;
import org.shadowfarm.common.ShadowfarmException;
import org.shadowfarm.jobs.Plan;
import org.slf4j.LoggerFactory;

/** Follows a submitted plan to its end. */
public final class Watch {
    /** A controller that restarts should not end a wait of days. */
    private static final int MAX_FAILURES_IN_A_ROW = 10;

    private Watch() {}

    /** Returns once neither a task nor the closing job is queued. Progress is in frames. */
    public static Status untilEnded(Plan plan, Programs programs, Progress progress) {
        Backoff backoff = new Backoff();
        for (int failures = 0; ; backoff.pause()) {
            try {
                Status status = Status.of(plan, programs);
                progress.update(status.framesDone(), status.frames());
                if (!status.isQueued()) {
                    return status;
                }
                failures = 0;
            } catch (ShadowfarmException e) {
                if (e.kind() != ShadowfarmException.Kind.FAILED || ++failures == MAX_FAILURES_IN_A_ROW) {
                    throw e;
                }
                LoggerFactory.getLogger(Watch.class).warn("{}", e.getMessage());
            }
        }
    }
}
