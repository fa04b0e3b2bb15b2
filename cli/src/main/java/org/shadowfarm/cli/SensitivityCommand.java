package org.shadowfarm.cli;

import java.nio.file.Path;
import org.shadowfarm.inference.Model;
import org.shadowfarm.training.Sensitivity;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "sensitivity",
        description = "Measure how much a model's output depends on each of its input channels.",
        footer = "  shadowfarm sensitivity out/dataset --model out/run/model.safetensors")
final class SensitivityCommand implements Runnable {
    @Parameters(paramLabel = "DATASET", description = "A folder of shards, or one shard.")
    Path dataset;

    @Mixin
    ModelOption model;

    @Option(names = "--images", paramLabel = "N", description = "How many images to disturb (default: 20).")
    int images = 20;

    @Option(names = "--seed", paramLabel = "N", description = "Seeds the noise (default: 0).")
    long seed;

    @Mixin
    Report report;

    @Override
    public void run() {
        Model loaded = model.load();
        Sensitivity result;
        try (ProgressDisplay progress = new ProgressDisplay("sensitivity", "images")) {
            result = Sensitivity.measure(loaded, dataset, images, seed, progress);
        }
        report.print(result, text -> {
            text.println("Channel   Deviation    Absolute   Relative");
            for (Sensitivity.Channel channel : result.channels()) {
                text.printf(
                        "%-7s %11.4g %11.4g %9.1f%%%s%n",
                        channel.feature().symbol(),
                        channel.deviation(),
                        channel.absolute(),
                        100 * channel.relative(),
                        channel.relative() < Sensitivity.PRUNING_THRESHOLD ? "   below the paper's 1.5%" : "");
            }
        });
    }
}
