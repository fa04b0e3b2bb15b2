package org.shadowfarm.cli;

import java.util.List;

/** The scene commands, in the order that help lists them. */
final class SceneCommands {
    static final List<Class<?>> ALL = List.of(InspectCommand.class);

    private SceneCommands() {}
}
