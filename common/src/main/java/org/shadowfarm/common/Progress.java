package org.shadowfarm.common;

/** Hears how far long work has come. */
@FunctionalInterface
public interface Progress {
    Progress NONE = (done, total) -> {};

    /** Called from any thread, with counts in the work's own unit, such as frames or steps. */
    void update(long done, long total);
}
