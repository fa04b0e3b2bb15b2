package org.shadowfarm.cli;

import java.util.EnumSet;
import java.util.Set;
import org.shadowfarm.generator.Setting;
import picocli.CommandLine.Command;

/** A mixin with those of the generator's settings that decide how a scene is read, and what would spoil its data. */
@Command
final class SceneFlags extends SettingOptions {
    @Override
    Set<Setting> offered() {
        return EnumSet.of(
                Setting.RESOLUTION,
                Setting.SIZES,
                Setting.SEED,
                Setting.CAMERA,
                Setting.EMITTER,
                Setting.ANIMATION,
                Setting.FPS,
                Setting.RESCALE,
                Setting.RANDOM_VIEWS);
    }
}
