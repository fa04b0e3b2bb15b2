package org.shadowfarm.cli;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.shadowfarm.generator.Setting;
import org.shadowfarm.generator.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/** A mixin that gives a command the generator's settings as options. */
@Command
class SettingOptions {
    @SuppressWarnings("NullAway.Init") // picocli calls addTo
    private CommandSpec command;

    @Spec(Spec.Target.MIXEE)
    void addTo(CommandSpec mixee) {
        command = mixee;
        for (Setting setting : offered()) {
            OptionSpec.Builder option = OptionSpec.builder(nameOf(setting)).description(describe(setting));
            setting.label()
                    .ifPresentOrElse(
                            label -> option.paramLabel(label).type(String.class), () -> option.type(boolean.class));
            command.addOption(option.build());
        }
    }

    /** The settings that the command takes. The others keep their defaults. */
    Set<Setting> offered() {
        return EnumSet.allOf(Setting.class);
    }

    private static String describe(Setting setting) {
        return setting.label()
                .flatMap(label -> setting.byDefault())
                .map(value -> setting.description().replaceFirst("\\.$", " (default: " + value + ")."))
                .orElse(setting.description());
    }

    /** The settings on the command's line. */
    Settings settings() {
        return settingsOver(Map.of());
    }

    /** Likewise, for a command with defaults of its own. */
    Settings settingsOver(Map<Setting, String> defaults) {
        Map<Setting, String> given = new HashMap<>(defaults);
        for (Setting setting : offered()) {
            OptionSpec option = command.commandLine().getParseResult().matchedOption(nameOf(setting));
            if (option != null) {
                given.put(setting, option.<Object>getValue().toString());
            }
        }
        return Settings.of(given);
    }

    private static String nameOf(Setting setting) {
        return "--" + setting.key();
    }
}
