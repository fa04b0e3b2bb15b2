package org.shadowfarm.cli;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.shadowfarm.common.StopRequest;
import org.shadowfarm.inference.Model;
import org.shadowfarm.inference.Precision;
import org.shadowfarm.inference.Predictions;
import org.shadowfarm.vulkan.Device;
import org.shadowfarm.vulkan.DeviceChoice;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "infer",
        description = "Runs a model over shards on a Vulkan device, and writes its predictions.",
        footer = {
            "  shadowfarm infer out/dataset --out out/predictions",
            "  shadowfarm infer out/dataset --out out/soft --model out/run/model.safetensors --sizes 0,2.5 --png"
        })
final class InferCommand implements Runnable {
    @Parameters(paramLabel = "DATASET", description = "A folder of shards, or one shard.")
    Path dataset;

    @Option(names = "--out", paramLabel = "DIR", required = true, description = "The folder for the predictions.")
    Path out;

    @Option(names = "--model", paramLabel = "FILE", description = "A model from 'train'. Default: the bundled one.")
    @Nullable
    Path model;

    @Option(
            names = "--sizes",
            paramLabel = "SIZE",
            split = ",",
            description = "Emitter sizes from 0 to 4, fractions included. Default: the shards' own.")
    List<Float> sizes = List.of();

    @Option(names = "--png", description = "Also write each prediction as a picture.")
    boolean png;

    @Option(names = "--precision", paramLabel = "NAME", description = "Between the layers: half (default) or single.")
    Precision precision = Precision.HALF;

    @Option(names = "--device", paramLabel = "NAME|INDEX|UUID", description = "Default: the best one.")
    @Nullable
    String device;

    @Mixin
    Report report;

    @Override
    public void run() {
        var settings =
                new Predictions.Settings(model == null ? Model.bundled() : Model.load(model), precision, sizes, png);
        Predictions predictions = new Predictions(dataset, out, settings);
        StopRequest stop = Signals.stopOnSignal();
        Predictions.Summary summary;
        try (Device open = Device.open(DeviceChoice.named(device));
                ProgressDisplay progress = new ProgressDisplay("infer", "frames")) {
            summary = predictions.write(open, progress, stop);
        }
        report.print(
                summary,
                text -> text.printf(
                        "Predictions for %d frame(s) in %d file(s)%s: %s%n",
                        summary.frames(),
                        summary.shards(),
                        summary.keptShards() == 0 ? "" : ", " + summary.keptShards() + " of them there already",
                        summary.out()));
    }
}
