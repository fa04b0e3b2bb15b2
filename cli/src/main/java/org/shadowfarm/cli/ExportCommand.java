package org.shadowfarm.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.shadowfarm.common.ShadowfarmException;
import org.shadowfarm.inference.Feature;
import org.shadowfarm.inference.Model;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "export",
        description = "Write a model as ONNX, with free height and width, for engines and TensorRT.",
        footer = "  shadowfarm export out/run/model.safetensors --onnx out/shadows.onnx")
final class ExportCommand implements Callable<Integer> {
    record Exported(String onnx, List<String> inputChannels) {}

    @Parameters(paramLabel = "MODEL", description = "A model from 'train', or the word 'bundled'.")
    Path model;

    @Option(names = "--onnx", paramLabel = "FILE", required = true, description = "The file to write.")
    Path onnx;

    @Mixin
    Report report;

    @Override
    public Integer call() throws IOException {
        boolean bundled = model.toString().equals("bundled");
        Model loaded = bundled ? Model.bundled() : Model.load(model);
        if (!bundled && Files.exists(onnx) && Files.isSameFile(model, onnx)) {
            throw ShadowfarmException.badInput(onnx + " is the model itself. Give --onnx another name.");
        }
        loaded.exportOnnx(onnx);
        List<String> channels =
                loaded.architecture().features().stream().map(Feature::symbol).toList();
        report.print(
                new Exported(onnx.toString(), channels),
                text -> text.printf(
                        "Wrote %s. Its input channels: %s.%n",
                        onnx, String.join(", ", channels).replace("c_e", "c_e + size")));
        return 0;
    }
}
