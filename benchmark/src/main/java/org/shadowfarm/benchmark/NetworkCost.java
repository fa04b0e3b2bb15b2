package org.shadowfarm.benchmark;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shadowfarm.inference.Architecture;
import org.shadowfarm.inference.Model;
import org.shadowfarm.inference.Provenance;
import org.shadowfarm.inference.graph.InitialWeights;
import org.shadowfarm.inference.kernels.CompiledNetwork;
import org.shadowfarm.inference.kernels.CompiledNetwork.Cost;
import org.shadowfarm.inference.kernels.Hardware;
import org.shadowfarm.vulkan.Device;

/**
 * The default network's speed in half precision, on seeded weights and input. Times are the best of a few runs.
 *
 * @param valuesMoved values read and written, counted as the paper does: each of each image once for each kernel
 * @param cpuSeconds this process's CPU time for one image, which on a software device is the device's
 * @param onnxRuntime null where its jar was not at hand
 */
public record NetworkCost(
        String device,
        int width,
        int height,
        List<Level> levels,
        long valuesMoved,
        double deviceSeconds,
        double cpuSeconds,
        @Nullable Peer onnxRuntime)
        implements Measurement {
    private static final int RUNS = 3;

    /** One level's encoder and decoder, timed by the device's clock. Level 0 is the final upsampling. */
    public record Level(int level, double deviceSeconds, long valuesMoved) {}

    /**
     * ONNX Runtime on one thread, with the same weights and input.
     *
     * @param cpuRatio the Vulkan kernels' CPU time over its own; null unless the device is a software one
     * @param largestDifference between the two results
     */
    public record Peer(double cpuSeconds, @Nullable Double cpuRatio, double largestDifference) {}

    /** Measures at the paper's 2048x1024, against ONNX Runtime where a checkout's build has its jar. */
    public static NetworkCost measure(Device device) {
        return measure(device, jarOfCheckout().orElse(null), 2048, 1024);
    }

    static NetworkCost measure(Device device, @Nullable Path jar, int width, int height) {
        Architecture network = Architecture.DEFAULT;
        Provenance untrained = new Provenance(width, height, 0, 0, List.of(), "untrained", 0);
        Model model = Model.of(network, untrained, InitialWeights.of(network, 0));
        float[] features = noise(network.inputChannels() * width * height);
        try (var kernels = CompiledNetwork.compile(device, Hardware.of(device), true, network, model.tensors(), -1);
                var peer = jar == null
                        ? null
                        : new OnnxRuntimePeer(jar, model, features, 1, network.inputChannels(), height, width)) {
            kernels.load(features, width, height);
            // These first runs also warm both up.
            float[] visibility = kernels.run(0);
            double difference = peer == null ? 0 : largestDifference(visibility, peer.run());

            List<List<Cost>> profiles = new ArrayList<>();
            double cpu = Double.POSITIVE_INFINITY;
            double peerCpu = Double.POSITIVE_INFINITY;
            for (int run = 0; run < RUNS; run++) {
                cpu = Math.min(cpu, cpuSeconds(() -> profiles.add(kernels.profile(0))));
                peerCpu = peer == null ? 0 : Math.min(peerCpu, cpuSeconds(peer::run));
            }
            List<Cost> best = profiles.stream()
                    .min(Comparator.comparingDouble(NetworkCost::seconds))
                    .orElseThrow();
            Double ratio = device.info().software() && peerCpu > 0 ? cpu / peerCpu : null;
            return new NetworkCost(
                    device.info().name(),
                    width,
                    height,
                    IntStream.range(0, network.levels())
                            .mapToObj(level -> level(level, best))
                            .toList(),
                    values(best),
                    seconds(best),
                    cpu,
                    peer == null ? null : new Peer(peerCpu, ratio, difference));
        }
    }

    @Override
    public void print(PrintWriter out) {
        out.printf("Network at %dx%d on %s%n", width, height, device);
        out.println("  Level   Device time   Values moved");
        for (Level level : levels) {
            out.printf(
                    "  %5d %10.2f ms %12.1f M%n",
                    level.level(), 1e3 * level.deviceSeconds(), level.valuesMoved() / 1e6);
        }
        out.printf("    All %10.2f ms %12.1f M%n", 1e3 * deviceSeconds, valuesMoved / 1e6);
        out.printf("  CPU time: %.2f s%n", cpuSeconds);
        if (onnxRuntime == null) {
            out.println("  ONNX Runtime: not measured, for want of its jar");
            return;
        }
        out.printf(
                "  ONNX Runtime: %.2f s of CPU time, results within %.1e%n",
                onnxRuntime.cpuSeconds(), onnxRuntime.largestDifference());
        if (onnxRuntime.cpuRatio() != null) {
            out.printf("  Vulkan takes %.1f times its CPU time%n", onnxRuntime.cpuRatio());
        }
    }

    private static Optional<Path> jarOfCheckout() {
        return Optional.ofNullable(System.getProperty("shadowfarm.launcher"))
                .map(launcher -> Path.of(launcher).resolveSibling("benchmark/target/peer/onnxruntime.jar"))
                .filter(Files::isRegularFile);
    }

    private static Level level(int level, List<Cost> costs) {
        List<Cost> own = costs.stream().filter(cost -> cost.level() == level).toList();
        return new Level(level, seconds(own), values(own));
    }

    private static double seconds(List<Cost> costs) {
        return costs.stream().mapToDouble(Cost::seconds).sum();
    }

    private static long values(List<Cost> costs) {
        return costs.stream().mapToLong(Cost::valuesMoved).sum();
    }

    private static double cpuSeconds(Runnable work) {
        long before = Run.cpuNanos();
        work.run();
        return (Run.cpuNanos() - before) / 1e9;
    }

    private static float[] noise(int count) {
        Random random = new Random(0);
        float[] values = new float[count];
        for (int i = 0; i < count; i++) {
            values[i] = random.nextFloat(-1, 2);
        }
        return values;
    }

    private static double largestDifference(float[] first, float[] second) {
        return IntStream.range(0, first.length)
                .mapToDouble(i -> Math.abs(first[i] - second[i]))
                .max()
                .orElseThrow();
    }
}
