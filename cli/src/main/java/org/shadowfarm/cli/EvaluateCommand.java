package org.shadowfarm.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shadowfarm.analysis.evaluation.Evaluation;
import org.shadowfarm.analysis.evaluation.EvaluationReport;
import org.shadowfarm.analysis.evaluation.Evaluator;
import org.shadowfarm.analysis.evaluation.Predictor;
import org.shadowfarm.analysis.frames.Catalogue;
import org.shadowfarm.analysis.frames.FrameRef;
import org.shadowfarm.analysis.frames.Plane;
import org.shadowfarm.analysis.frames.Predictions;
import org.shadowfarm.analysis.report.TextReport;
import org.shadowfarm.common.ShadowfarmException;
import org.shadowfarm.inference.Model;
import org.shadowfarm.inference.NetworkInput;
import org.shadowfarm.inference.Precision;
import org.shadowfarm.inference.ShadowNetwork;
import org.shadowfarm.schema.DataSet;
import org.shadowfarm.vulkan.Device;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "evaluate",
        description = "Score the network and the baselines against the ray-traced targets: MSE, mean error, SSIM and"
                + " temporal instability.",
        footer = {
            "  shadowfarm generate --frames 1:8 --extras baselines,motion,normals --out out/test",
            "  shadowfarm evaluate out/test --model out/run/model.safetensors --report out/evaluation",
            "  shadowfarm evaluate out/test --predictions out/predictions --json"
        })
final class EvaluateCommand implements Runnable {
    @Parameters(paramLabel = "DATASET", description = "A folder of shards, or one shard.")
    Path dataset;

    @Mixin
    ModelOption model;

    @Option(
            names = "--predictions",
            paramLabel = "DIR",
            description = "Score what 'infer' wrote instead of running a model, which needs no Vulkan device.")
    @Nullable
    Path predictions;

    @Mixin
    DeviceOption device;

    @Option(
            names = "--report",
            paramLabel = "DIR",
            description = "Also write a page with close-ups and error overlays.")
    @Nullable
    Path reportFolder;

    @Mixin
    Report report;

    @Override
    public void run() {
        if (predictions != null && (model.file != null || device.name != null)) {
            throw ShadowfarmException.badInput("--predictions runs no model. Leave it out, or --model and --device.");
        }
        Catalogue data = Catalogue.open(dataset).requireSound();
        Evaluation result = predictions == null
                ? runModel(data)
                : evaluate(data, Predictor.stored(Predictions.open(predictions, data)));
        report.print(result, out -> out.print(TextReport.of(text -> EvaluationReport.tell(result, text))));
    }

    private Evaluation runModel(Catalogue data) {
        Model loaded = model.load();
        data.sequences()
                .forEach(sequence -> NetworkInput.requireReadable(
                        DataSet.open(sequence.frames().get(0).path()).shards().get(0),
                        loaded.architecture().features()));
        try (Device open = device.open();
                ShadowNetwork network = new ShadowNetwork(open, loaded, Precision.HALF)) {
            return evaluate(data, frame -> predict(network, frame));
        }
    }

    private static List<Plane> predict(ShadowNetwork network, FrameRef frame) {
        NetworkInput input = frame.read(shard -> NetworkInput.read(shard, frame.number(), 0, network.features()));
        List<Float> sizes = frame.sequence().sizes();
        float[] images = network.predict(input, sizes);
        int pixels = input.width() * input.height();
        return IntStream.range(0, sizes.size())
                .mapToObj(size -> Plane.of(input.width(), input.height(), pixel -> images[size * pixels + pixel]))
                .toList();
    }

    private Evaluation evaluate(Catalogue data, Predictor network) {
        EvaluationReport page = reportFolder == null ? null : new EvaluationReport(reportFolder, data);
        Evaluation result;
        try (ProgressDisplay progress = new ProgressDisplay("evaluate", "frames")) {
            result = Evaluator.evaluate(data, network, page == null ? Evaluator.Observer.NONE : page, progress);
        }
        if (page != null) {
            LoggerFactory.getLogger(EvaluateCommand.class).info("Report: {}", page.write(result));
        }
        return result;
    }
}
