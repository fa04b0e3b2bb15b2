package org.shadowfarm.cli;

import java.nio.file.Path;
import java.util.List;
import org.shadowfarm.analysis.frames.Figures;
import org.shadowfarm.common.StopRequest;
import org.shadowfarm.inference.Precision;
import org.shadowfarm.inference.Predictions;
import org.shadowfarm.vulkan.Device;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "infer",
        description = "Run a model over shards on a Vulkan device, and write its predictions.",
        footer = {
            "  shadowfarm infer out/dataset --out out/predictions",
            "  shadowfarm infer out/dataset --out out/soft --model out/run/model.safetensors --sizes 0,2.5 --png"
        })
final class InferCommand implements Runnable {
    @Parameters(paramLabel = "DATASET", description = "A folder of shards, or one shard.")
    Path dataset;

    @Option(names = "--out", paramLabel = "DIR", required = true, description = "The folder for the predictions.")
    Path out;

    @Mixin
    ModelOption model;

    @Option(
            names = "--sizes",
            paramLabel = "SIZE",
            split = ",",
            description = "Emitter sizes from 0 to 4, fractions included (default: the shards' own).")
    List<Float> sizes = List.of();

    @Option(names = "--png", description = "Also write each prediction as a picture.")
    boolean png;

    @Option(names = "--precision", paramLabel = "NAME", description = "Between the layers: half (default) or single.")
    Precision precision = Precision.HALF;

    @Mixin
    DeviceOption device;

    @Mixin
    Report report;

    @Override
    public void run() {
        var settings = new Predictions.Settings(model.load(), precision, sizes, png);
        Predictions predictions = new Predictions(dataset, out, settings);
        StopRequest stop = Signals.stopOnSignal();
        Predictions.Summary summary;
        try (Device open = device.open();
                ProgressDisplay progress = new ProgressDisplay("infer", "frames")) {
            summary = predictions.write(open, progress, stop);
        }
        report.print(
                summary,
                text -> text.printf(
                        "Predictions for %s in %s%s: %s%n",
                        Figures.count(summary.frames(), "frame"),
                        Figures.count(summary.shards(), "file"),
                        summary.keptShards() == 0 ? "" : ", " + summary.keptShards() + " of them there already",
                        summary.out()));
    }
}
