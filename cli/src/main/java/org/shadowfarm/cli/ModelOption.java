package org.shadowfarm.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.shadowfarm.inference.Model;
import picocli.CommandLine.Option;

/** A mixin for commands that run a model. */
final class ModelOption {
    @Option(names = "--model", paramLabel = "FILE", description = "A model from 'train' (default: the bundled one).")
    @Nullable
    Path file;

    Model load() {
        return file == null ? Model.bundled() : Model.load(file);
    }
}
