package org.shadowfarm.benchmark;

import java.util.List;
import java.util.stream.IntStream;
import org.shadowfarm.common.Progress;
import org.shadowfarm.common.Scratch;
import org.shadowfarm.generator.Assignment;
import org.shadowfarm.generator.Worker;
import org.shadowfarm.scenes.Trajectory;
import org.shadowfarm.scenes.View;

/**
 * Frames made by the real worker, from posing to shards on disk.
 *
 * @param cpuSeconds of the whole process, which on a software device includes the device's
 */
record Run(double seconds, double cpuSeconds, long shardBytes, Worker.Outcome outcome) {
    /** After one run that is not timed, in which shaders are compiled and hierarchies built. */
    static Run warm(Worker worker, Workload workload) {
        of(worker, workload, 1);
        return of(worker, workload, 1);
    }

    /** Renders the workload's frame this many times, as consecutive frames with samples of their own. */
    static Run of(Worker worker, Workload workload, int count) {
        return of(worker, workload, count, Progress.NONE);
    }

    static Run of(Worker worker, Workload workload, int count, Progress progress) {
        int first = workload.frame();
        View view = workload.trajectory().viewAt(first);
        Trajectory held = new Trajectory("held", first, first + count - 1, frame -> view);
        List<Integer> frames = IntStream.range(first, first + count).boxed().toList();
        try (Scratch scratch = new Scratch()) {
            Assignment assignment =
                    new Assignment(workload.scene(), held, frames, workload.settings(), scratch.folder(), "");
            long start = System.nanoTime();
            long cpuStart = cpuNanos();
            Worker.Outcome outcome = worker.run(assignment, progress);
            double seconds = (System.nanoTime() - start) * 1e-9;
            long bytes = assignment.folder().shards(held.name()).stream()
                    .mapToLong(shard -> shard.path().toFile().length())
                    .sum();
            return new Run(seconds, (cpuNanos() - cpuStart) * 1e-9, bytes, outcome);
        }
    }

    static long cpuNanos() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toNanos();
    }
}
