package org.shadowfarm.common;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/** Adds up the wall time of named stages, for the benchmark. Thread-safe. */
public final class StageTimes {
    private final Map<String, Double> seconds = new LinkedHashMap<>();

    public void time(String stage, Runnable work) {
        long start = System.nanoTime();
        work.run();
        add(stage, (System.nanoTime() - start) * 1e-9);
    }

    public <T> T timed(String stage, Supplier<T> work) {
        long start = System.nanoTime();
        T result = work.get();
        add(stage, (System.nanoTime() - start) * 1e-9);
        return result;
    }

    private synchronized void add(String stage, double spent) {
        seconds.merge(stage, spent, Double::sum);
    }

    /** Seconds by stage, in the order in which the stages first ran. */
    public synchronized Map<String, Double> seconds() {
        return new LinkedHashMap<>(seconds);
    }
}
