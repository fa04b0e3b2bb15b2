package org.shadowfarm.cli;

import java.util.List;

/** The farm commands, in the order that help lists them. */
final class FarmCommands {
    static final List<Class<?>> ALL =
            List.of(PlanCommand.class, RunCommand.class, SubmitCommand.class, StatusCommand.class, VerifyCommand.class);

    private FarmCommands() {}
}
