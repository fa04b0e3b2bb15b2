package org.shadowfarm.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.shadowfarm.inference.Architecture;
import org.shadowfarm.inference.Feature;
import org.shadowfarm.inference.Model;
import org.shadowfarm.training.Trainer;
import org.shadowfarm.training.TrainingResult;
import org.shadowfarm.training.TrainingSettings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Visibility;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "train",
        description = "Train the network on shards. The same command goes on after an interruption.",
        showDefaultValues = true,
        footer = {
            "  shadowfarm train out/dataset --out out/run --steps 2000",
            "  shadowfarm train out/dataset --out out/small --levels 3 --features z/z_f,c_e"
        })
final class TrainCommand implements Runnable {
    @Parameters(paramLabel = "DATASET", arity = "1..*", description = "Folders of shards, or single shards.")
    List<Path> datasets;

    @Option(names = "--out", paramLabel = "DIR", required = true, description = "The model is DIR/model.safetensors.")
    Path out;

    @Option(names = "--steps", paramLabel = "N", description = "Steps of training.")
    int steps = 10_000;

    @Option(names = "--levels", paramLabel = "N", description = "Levels of the UNet, 3 to 7; 5 if not given.")
    @Nullable
    Integer levels;

    @Option(names = "--variant", paramLabel = "NAME", description = "optimised (if not given), or plain.")
    Architecture.@Nullable Variant variant;

    @Option(
            names = "--features",
            paramLabel = "LIST",
            description = "The input channels: z-z_f, z/z_f, c_e and c_c/d if not given. Also d, z, z_f, c_c, all,"
                    + " and from the normals extra n, n_e (or their parts, such as n_x) and n.n_e.")
    @Nullable
    String features;

    @Option(names = "--start-from", paramLabel = "MODEL", description = "Take this model's architecture and weights.")
    @Nullable
    Path startFrom;

    @Option(
            names = "--held-out",
            paramLabel = "DATASET",
            showDefaultValue = Visibility.NEVER,
            description = "Test on these frames. Otherwise on the split 'validation', else on up to 12 set aside.")
    List<Path> heldOut = List.of();

    @Option(names = "--vgg", paramLabel = "FILE", description = "torchvision's VGG-19, else an edge loss stands in.")
    @Nullable
    Path vgg;

    @Option(
            names = "--perturbations",
            paramLabel = "N",
            description = "Perturbed views in the loss; 0 turns that term off. If not given, the shards' own, up to 3.")
    @Nullable
    Integer perturbations;

    @Option(names = "--squared-weight", paramLabel = "W", description = "Add W times the squared error to the loss.")
    double squaredWeight;

    @Option(
            names = "--between-sizes",
            paramLabel = "P",
            description = "With this chance, a crop takes a size between two of the shards', and a blend of their"
                    + " targets.")
    double betweenSizes;

    @Option(names = "--batch", paramLabel = "N", description = "Crops in a step.")
    int batch = 8;

    @Option(names = "--crop", paramLabel = "PIXELS", description = "The crops' side, at most the images'.")
    int crop = 128;

    @Option(names = "--learning-rate", paramLabel = "RATE", description = "Its peak, from which it falls to zero.")
    double learningRate = 0.003;

    @Option(names = "--test-every", paramLabel = "N", description = "Steps between tests, and checkpoints.")
    int testEvery = 250;

    @Option(names = "--seed", paramLabel = "N", description = "Seeds the first weights and the crops.")
    long seed;

    @Option(names = "--bfloat16", description = "Run the layers in bfloat16: faster on a CPU with AVX512-BF16.")
    boolean bfloat16;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "libtorch's threads. More than the idle cores is slow.")
    int threads = 1;

    @Option(names = "--cache", paramLabel = "MB", description = "Memory for decoded frames; at most half Java's heap.")
    int cache = 2048;

    @Mixin
    Report report;

    @Override
    public void run() {
        Model start = startFrom == null ? null : Model.load(startFrom);
        var recipe = new TrainingSettings.Recipe(
                steps, batch, crop, learningRate, perturbations, squaredWeight, betweenSizes, testEvery, seed);
        var settings = new TrainingSettings(
                datasets, heldOut, architecture(start), start, vgg, recipe, bfloat16, threads, cache);
        TrainingResult result;
        try (ProgressDisplay progress = new ProgressDisplay("train", "steps")) {
            result = Trainer.train(settings, out, progress, Signals.stopOnSignal());
        }
        report.print(result, text -> {
            text.println("    Step   Held-out MSE   Full-set MSE");
            result.candidates()
                    .forEach(model ->
                            text.printf("%8d %14.6f %14.6f%n", model.step(), model.heldOutMse(), model.fullSetMse()));
            text.printf("Chose step %d: %s%n", result.candidates().get(0).step(), result.model());
        });
    }

    private Architecture architecture(@Nullable Model start) {
        Architecture base = start == null ? Architecture.DEFAULT : start.architecture();
        return new Architecture(
                Objects.requireNonNullElse(variant, base.variant()),
                Objects.requireNonNullElse(levels, base.levels()),
                features == null
                        ? base.inputs()
                        : Architecture.of(base.variant(), base.levels(), Feature.parseList(features))
                                .inputs());
    }
}
