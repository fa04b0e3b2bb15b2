package org.shadowfarm.benchmark;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.shadowfarm.generator.Worker;

/**
 * One whole frame, start-up left out: features, targets and the shard on disk.
 *
 * @param peers Cycles on the same frame's targets alone; empty where it was not run
 */
public record FrameCost(
        String title,
        double seconds,
        double cpuSeconds,
        Map<String, Double> stageSeconds,
        double writingCpuSeconds,
        long shadowRays,
        long shardBytes,
        List<Peer> peers)
        implements Measurement {

    /** How long a peer took, and that as a multiple of the frame's time. */
    public record Peer(String name, double seconds, double cpuSeconds, double ratio, double cpuRatio) {}

    public static FrameCost measure(Worker worker, Workload workload, Optional<Cycles> cycles) {
        Run run = Run.warm(worker, workload);
        List<Peer> peers = new ArrayList<>();
        cycles.ifPresent(peer -> Stream.of(false, true).forEach(adaptive -> {
            Cycles.Time time = peer.time(workload, adaptive);
            peers.add(new Peer(
                    adaptive ? "Cycles, adaptive" : "Cycles, 1500 samples",
                    time.seconds(),
                    time.cpuSeconds(),
                    time.seconds() / run.seconds(),
                    time.cpuSeconds() / run.cpuSeconds()));
        }));
        Worker.Outcome outcome = run.outcome();
        return new FrameCost(
                workload.title(),
                run.seconds(),
                run.cpuSeconds(),
                outcome.stageSeconds(),
                outcome.writingCpuSeconds(),
                outcome.shadowRays(),
                run.shardBytes(),
                peers);
    }

    @Override
    public void print(PrintWriter out) {
        out.printf("%s: %.2f s per frame (%.2f CPU-s), %.1f MB%n", title, seconds, cpuSeconds, shardBytes / 1e6);
        stageSeconds.forEach((stage, spent) -> out.printf("  %-24s %8.3f s%n", stage, spent));
        out.printf("  %-24s %8.3f CPU-s, on other threads%n", "compressing and writing", writingCpuSeconds);
        out.printf(
                "  %.1f million shadow rays, %.1f million per second of the frame%n",
                shadowRays / 1e6, shadowRays / 1e6 / seconds);
        for (Peer peer : peers) {
            out.printf(
                    "  %-24s %8.2f s: %.1f times as long, %.1f times the CPU time%n",
                    peer.name, peer.seconds, peer.ratio, peer.cpuRatio);
        }
    }
}
