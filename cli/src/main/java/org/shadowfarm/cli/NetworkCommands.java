package org.shadowfarm.cli;

import java.util.List;

/** The network commands, in the order that help lists them. */
final class NetworkCommands {
    static final List<Class<?>> ALL =
            List.of(TrainCommand.class, InferCommand.class, SensitivityCommand.class, ExportCommand.class);

    private NetworkCommands() {}
}
