package org.shadowfarm.benchmark;

import java.io.PrintWriter;
import org.shadowfarm.generator.Worker;

/** What the host spends on each 2048x1024 frame when tracing costs next to nothing. On a fast GPU that is the ceiling. */
public record HostCost(String title, double readBackSeconds, double writingCpuSeconds) implements Measurement {
    private static final int FRAMES = 4;

    public static HostCost measure(Worker worker, Workload workload) {
        Workload fullSize = workload.fullSizeWithOneSample();
        Run.of(worker, fullSize, 1);
        Worker.Outcome outcome = Run.of(worker, fullSize, FRAMES).outcome();
        double readBack = outcome.stageSeconds().getOrDefault("read-back", Double.NaN);
        return new HostCost(fullSize.title(), readBack / FRAMES, outcome.writingCpuSeconds() / FRAMES);
    }

    @Override
    public void print(PrintWriter out) {
        out.printf("%s, one sample: the host's share of a frame%n", title);
        out.printf("  read-back %.2f s, compressing and writing %.2f CPU-s%n", readBackSeconds, writingCpuSeconds);
    }
}
