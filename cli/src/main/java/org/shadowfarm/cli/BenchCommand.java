package org.shadowfarm.cli;

import java.util.ArrayList;
import java.util.function.BiFunction;
import picocli.CommandLine.Command;
import org.shadowfarm.benchmark.Cycles;
import org.shadowfarm.vulkan.DeviceChoice;
import org.shadowfarm.vulkan.DeviceInfo;
import java.util.EnumMap;
import java.util.EnumSet;
import java.nio.file.Files;
import org.shadowfarm.benchmark.FrameCost;
import org.shadowfarm.benchmark.HostCost;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import java.util.Map;
import org.shadowfarm.benchmark.Measurement;
import org.shadowfarm.benchmark.MemoryGrowth;
import picocli.CommandLine.Mixin;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import java.util.Optional;
import picocli.CommandLine.Parameters;
import java.nio.file.Path;
import java.io.PrintWriter;
import org.shadowfarm.benchmark.RayCounts;
import org.shadowfarm.benchmark.Scaling;
import java.util.Set;
import org.shadowfarm.generator.Setting;
import org.shadowfarm.generator.Settings;
import org.shadowfarm.common.StopRequest;
import java.util.stream.Stream;
import org.shadowfarm.generator.Worker;
import org.shadowfarm.benchmark.Workload;
@Command(
        name = "bench",
        description = "Time one frame by stage, beside Blender Cycles where that is installed. The frame is the first that"
                + " --frames names, and the resolution here is 256x128 by default.",
        footer = {
            "  shadowfarm bench",
            "  shadowfarm bench room.glb --parts frame --resolution 2048x1024",
            "  shadowfarm bench room.glb atrium.glb --parts frame,cycles,rays,scaling,host --json"
        })
final class BenchCommand implements Runnable {
    private static final Logger LOG = LoggerFactory.getLogger(BenchCommand.class);

    enum Part {
        FRAME,
        CYCLES,
        RAYS,
        SCALING,
        HOST,
        MEMORY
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
                "memory: growth from 10 frames to 100"
            })
    Set<Part> parts = EnumSet.of(Part.FRAME, Part.CYCLES);

    @Option(names = "--cycles-script", paramLabel = "FILE", description = "Time Cycles with this Blender script instead of the bundled one.")
    @Nullable
    Path cyclesScript;

    @Mixin
    SettingOptions options;

    @Mixin
    Report report;

    record Result(DeviceInfo device, int cores, Map<String, List<Measurement>> parts) {
        void add(Part part, Measurement measurement) {
            parts.computeIfAbsent(part.name().toLowerCase(Locale.ROOT), name -> new ArrayList<>()).add(measurement);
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
        try (Worker worker = new Worker(DeviceChoice.named(settings.device().orElse(null)), new StopRequest())) {
            Result result = new Result(worker.device(), Runtime.getRuntime().availableProcessors(), new LinkedHashMap<>());
            for (Workload workload : workloads) {
                LOG.info("Measuring on {}.", workload.scene().name());
                if (parts.contains(Part.FRAME) || parts.contains(Part.CYCLES)) {
                    result.add(Part.FRAME, FrameCost.measure(worker, workload, cyclesFor(workload)));
                }
                Map<Part, BiFunction<Worker, Workload, Measurement>> others = Map.of(
                        Part.RAYS, RayCounts::measure,
                        Part.SCALING, Scaling::measure,
                        Part.HOST, HostCost::measure,
                        Part.MEMORY, MemoryGrowth::measure);
                new EnumMap<>(others).forEach((part, measure) -> {
                    if (parts.contains(part)) {
                        result.add(part, measure.apply(worker, workload));
                    }
                });
            }
            report.print(result, result::print);
        }
    }

    private Optional<Cycles> cyclesFor(Workload workload) {
        if (!parts.contains(Part.CYCLES)) {
            return Optional.empty();
        }
        Optional<Path> blender = Stream.of(System.getenv("PATH").split(":")).map(folder -> Path.of(folder, "blender")).filter(Files::isExecutable).findFirst();
        Optional<String> hindrance = blender.isEmpty() ? Optional.of("Blender is not installed") : Cycles.unfitFor(workload);
        hindrance.ifPresent(reason -> LOG.info("Leaving Cycles out: {}.", reason));
        return blender.filter(found -> hindrance.isEmpty()).map(found -> new Cycles(found, cyclesScript));
    }
}
