package org.shadowfarm.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.shadowfarm.benchmark.Cycles;
import org.shadowfarm.benchmark.FarmCost;
import org.shadowfarm.benchmark.FrameCost;
import org.shadowfarm.benchmark.HostCost;
import org.shadowfarm.benchmark.Measurement;
import org.shadowfarm.benchmark.MemoryGrowth;
import org.shadowfarm.benchmark.NetworkCost;
import org.shadowfarm.benchmark.RayCounts;
import org.shadowfarm.benchmark.Scaling;
import org.shadowfarm.benchmark.Workload;
import org.shadowfarm.common.StopRequest;
import org.shadowfarm.generator.Setting;
import org.shadowfarm.generator.Settings;
import org.shadowfarm.generator.Worker;
import org.shadowfarm.scenes.blend.Blender;
import org.shadowfarm.slurm.Allocation;
import org.shadowfarm.vulkan.Device;
import org.shadowfarm.vulkan.DeviceChoice;
import org.shadowfarm.vulkan.DeviceInfo;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "bench",
        description =
                "Time one frame by stage, beside Blender Cycles where that is installed. The frame is the first that"
                        + " --frames names, and the resolution here is 256x128 by default.",
        footer = {
            "  shadowfarm bench",
            "  shadowfarm bench --parts network,farm",
            "  shadowfarm bench room.glb --parts frame --resolution 2048x1024",
            "  shadowfarm bench room.glb atrium.glb --parts frame,cycles,rays,scaling,host --json"
        })
final class BenchCommand implements Runnable {
    private static final Logger LOG = LoggerFactory.getLogger(BenchCommand.class);
    private static final Map<Part, BiFunction<Worker, Workload, Measurement>> PARTS_OF_A_SCENE = Map.of(
            Part.RAYS,
            RayCounts::measure,
            Part.SCALING,
            Scaling::measure,
            Part.HOST,
            HostCost::measure,
            Part.MEMORY,
            MemoryGrowth::measure);

    enum Part {
        FRAME,
        CYCLES,
        RAYS,
        SCALING,
        HOST,
        MEMORY,
        NETWORK,
        FARM;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    @Parameters(paramLabel = "SCENE", description = "The scenes to measure on (default: the built-in one).")
    List<Path> files = List.of();

    @Option(
            names = "--parts",
            split = ",",
            paramLabel = "PART",
            description = {
                "What to measure (default: frame,cycles):",
                "frame: seconds by stage, and rays per second",
                "cycles: the same beside Cycles, which takes minutes",
                "rays: each tracer's rays against --exhaustive",
                "scaling: ten times the pixels, frames and triangles",
                "host: read-back and writing at 2048x1024",
                "memory: growth from 10 frames to 100",
                "network: inference at 2048x1024, by level",
                "farm: plan and status on 10,000 tasks"
            })
    Set<Part> parts = EnumSet.of(Part.FRAME, Part.CYCLES);

    @Option(
            names = "--cycles-script",
            paramLabel = "FILE",
            description = "Time Cycles with this Blender script instead of the bundled one.")
    @Nullable
    Path cyclesScript;

    @Mixin
    SettingOptions options;

    @Mixin
    Report report;

    record Result(DeviceInfo device, int cores, Map<String, List<Measurement>> parts) {
        void add(Part part, Measurement measurement) {
            parts.computeIfAbsent(part.toString(), name -> new ArrayList<>()).add(measurement);
        }

        void print(PrintWriter out) {
            out.printf("%s (%s), %d cores%n", device.name(), device.driver(), cores);
            parts.values().stream().flatMap(List::stream).forEach(measurement -> {
                out.println();
                measurement.print(out);
            });
        }
    }

    @Override
    public void run() {
        Settings settings = options.settingsOver(Map.of(Setting.RESOLUTION, "256x128"));
        List<Workload> workloads = files.isEmpty()
                ? List.of(Workload.open(null, settings))
                : files.stream().map(file -> Workload.open(file, settings)).toList();
        DeviceChoice choice = Allocation.current().device(settings.device());
        Result result = new Result(
                choice.choose(Device.list()), Runtime.getRuntime().availableProcessors(), new LinkedHashMap<>());
        if (parts.contains(Part.FARM)) {
            result.add(
                    Part.FARM,
                    FarmCost.measure(new FarmCost.Printers(
                            (plan, out) -> PlanCommand.Result.of(plan).print(out),
                            (status, out) -> StatusCommand.print(status, true, out))));
        }
        try (Worker worker = new Worker(choice, new StopRequest())) {
            workloads.forEach(workload -> measure(worker, workload, result));
        }
        if (parts.contains(Part.NETWORK)) {
            try (Device device = Device.open(choice)) {
                result.add(Part.NETWORK, NetworkCost.measure(device));
            }
        }
        report.print(result, result::print);
    }

    private void measure(Worker worker, Workload workload, Result result) {
        if (parts.contains(Part.FRAME) || parts.contains(Part.CYCLES)) {
            LOG.info("Timing a frame of {}.", workload.scene().name());
            result.add(Part.FRAME, FrameCost.measure(worker, workload, cyclesFor(workload)));
        }
        new EnumMap<>(PARTS_OF_A_SCENE).forEach((part, measure) -> {
            if (parts.contains(part)) {
                LOG.info("Measuring {} on {}.", part, workload.scene().name());
                result.add(part, measure.apply(worker, workload));
            }
        });
    }

    private Optional<Cycles> cyclesFor(Workload workload) {
        if (!parts.contains(Part.CYCLES)) {
            return Optional.empty();
        }
        Optional<Path> blender = Blender.installed(System.getenv()).map(Blender::program);
        Optional<String> hindrance =
                blender.isEmpty() ? Optional.of("Blender is not installed") : Cycles.unfitFor(workload);
        hindrance.ifPresent(reason -> LOG.info("Leaving Cycles out: {}.", reason));
        return blender.filter(found -> hindrance.isEmpty()).map(found -> new Cycles(found, cyclesScript));
    }
}
