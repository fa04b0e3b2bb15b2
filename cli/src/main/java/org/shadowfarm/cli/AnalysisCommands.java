package org.shadowfarm.cli;

import java.util.List;

/** The analysis commands, in the order that help lists them. */
final class AnalysisCommands {
    static final List<Class<?>> ALL = List.of(PreviewCommand.class, BiasCheckCommand.class, PenumbraCommand.class, EvaluateCommand.class);

    private AnalysisCommands() {}
}
