package org.shadowfarm.benchmark;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import org.shadowfarm.generator.Setting;
import org.shadowfarm.generator.Worker;
import org.shadowfarm.raytracer.Tracer;

/** The shadow rays of the default path and of {@code --exhaustive}, as the device counts them, for each tracer. */
public record RayCounts(String title, List<Count> tracers) implements Measurement {
    /** {@code ratio} is how many times fewer rays the default traces. */
    public record Count(String tracer, long rays, long exhaustiveRays, double ratio) {}

    public static RayCounts measure(Worker worker, Workload workload) {
        List<Count> counts = new ArrayList<>();
        for (Tracer tracer : Tracer.availableOn(worker.device())) {
            Workload traced = workload.with(Setting.TRACER, tracer);
            long rays = Run.of(worker, traced.with(Setting.EXHAUSTIVE, false), 1)
                    .outcome()
                    .shadowRays();
            long all = Run.of(worker, traced.with(Setting.EXHAUSTIVE, true), 1)
                    .outcome()
                    .shadowRays();
            counts.add(new Count(tracer.toString(), rays, all, (double) all / Math.max(1, rays)));
        }
        return new RayCounts(workload.title(), counts);
    }

    @Override
    public void print(PrintWriter out) {
        out.printf("%s: shadow rays%n", title);
        for (Count count : tracers) {
            out.printf(
                    "  %-9s %8.1f million, exhaustive %8.1f million: %.1f times fewer%n",
                    count.tracer, count.rays / 1e6, count.exhaustiveRays / 1e6, count.ratio);
        }
    }
}
