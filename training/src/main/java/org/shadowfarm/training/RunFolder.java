package org.shadowfarm.training;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.shadowfarm.common.Folders;
import org.shadowfarm.common.IoErrors;
import org.shadowfarm.common.Json;
import org.shadowfarm.common.ShadowfarmException;
import org.shadowfarm.inference.graph.Safetensors;
import org.shadowfarm.inference.graph.Tensor;
import org.slf4j.LoggerFactory;

/** The files of a training run. */
final class RunFolder {
    private static final String FORMAT = "shadowfarm-checkpoint";
    private static final int FORMAT_VERSION = 1;

    private final Path folder;
    private final JsonNode settings;
    private boolean canPlot = true;

    /** {@code settings} has everything that decides the result, under the names that the user knows. */
    RunFolder(Path folder, Map<String, Object> settings) {
        this.folder = folder;
        this.settings = Json.MAPPER.valueToTree(settings);
        try {
            Folders.create(folder);
        } catch (IOException e) {
            throw ShadowfarmException.badInput("Cannot make the folder " + folder + ": " + IoErrors.reason(e) + ".", e);
        }
    }

    Path chosenModel() {
        return folder.resolve("model.safetensors");
    }

    Path candidate(int step) {
        return folder.resolve(String.format(Locale.ROOT, "step-%07d.safetensors", step));
    }

    private Path checkpoint() {
        return folder.resolve("checkpoint.safetensors");
    }

    /** The checkpoint of an earlier start of this very run. Another run's files are an error, and are left alone. */
    Optional<Safetensors> resume() {
        if (!Files.exists(checkpoint())) {
            if (Files.exists(chosenModel())) {
                throw ShadowfarmException.badInput(
                        chosenModel() + " exists, and training would replace it. Choose another --out.");
            }
            return Optional.empty();
        }
        Safetensors file = Safetensors.read(checkpoint());
        if (!file.metadata("format").orElse("").equals(FORMAT)
                || file.metadata("format_version", Integer.class) > FORMAT_VERSION) {
            throw ShadowfarmException.badInput(
                    checkpoint() + " is not a checkpoint that this version can read. Choose another --out.");
        }
        JsonNode stored = file.metadata("settings", JsonNode.class);
        for (Map.Entry<String, JsonNode> setting : settings.properties()) {
            String before = stored.path(setting.getKey()).asText();
            if (!before.equals(setting.getValue().asText())) {
                throw ShadowfarmException.badInput(("%s holds a run that differs in %s (%s there, %s now). Repeat its"
                                + " command to go on, or choose another --out; --start-from builds on a model.")
                        .formatted(
                                folder,
                                setting.getKey(),
                                before,
                                setting.getValue().asText()));
            }
        }
        return Optional.of(file);
    }

    /** Saves a checkpoint, and only then drops the candidates that it no longer needs. */
    void save(History history, List<Map<String, Tensor>> tensors, String loss) {
        Map<String, Tensor> all = new HashMap<>();
        tensors.forEach(all::putAll);
        Map<String, String> metadata = Map.of(
                "format", FORMAT,
                "format_version", Integer.toString(FORMAT_VERSION),
                "settings", settings.toString(),
                "history", Json.MAPPER.valueToTree(history).toString());
        Safetensors.write(checkpoint(), metadata, all, Safetensors.Type.F32);
        try {
            List<History.Test> best = history.best();
            for (History.Test test : history.tests()) {
                if (!best.contains(test)) {
                    Files.deleteIfExists(candidate(test.step()));
                }
            }
            LossLog.writeTable(history, folder.resolve("loss.csv"));
            plot(history, loss);
        } catch (IOException e) {
            throw ShadowfarmException.failed("Cannot write in " + folder + ": " + IoErrors.reason(e) + ".", e);
        }
    }

    /** Cluster nodes often lack fonts, which is no reason to end a run. */
    private void plot(History history, String loss) throws IOException {
        try {
            if (canPlot && !history.losses().isEmpty()) {
                LossLog.writePlot(history, loss, folder.resolve("loss.png"));
            }
        } catch (RuntimeException | LinkageError | InternalError e) {
            canPlot = false;
            LoggerFactory.getLogger(RunFolder.class)
                    .warn("Cannot draw loss.png, which needs fontconfig and a font: {}", e.toString());
        }
    }
}
