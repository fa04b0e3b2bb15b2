package org.shadowfarm.generator;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.shadowfarm.schema.Field;
import org.shadowfarm.schema.Frame;
import org.shadowfarm.schema.Metadata;
import org.shadowfarm.schema.Shard;
import org.shadowfarm.schema.ShardFormat;
import org.shadowfarm.schema.ShardWriter;

/** Shards of one pixel, made without a device. Each frame carries its number, so that a mix-up shows. */
final class FakeShards {
    static final String TRAJECTORY = "pan";
    static final Settings SETTINGS =
            Settings.of(Map.of(Setting.RESOLUTION, "1x1", Setting.PERTURBATIONS, "0", Setting.SIZES, "0"));
    static final Recipe RECIPE = Recipe.of(SETTINGS, "a".repeat(64), "train");

    private FakeShards() {}

    static Path publish(SceneFolder folder, FrameRun run) {
        Recipe recipe = folder.recipe();
        Path path = folder.pathOf(TRAJECTORY, run);
        Metadata metadata = new Metadata(
                recipe.settings(), "room", recipe.sceneSha256(), TRAJECTORY, recipe.split(), "", "", "", "", List.of());
        try (ShardWriter writer = new ShardWriter(path, ShardFormat.SHARD, List.of(0f), metadata, Runnable::run)) {
            for (int number : run.frames()) {
                Frame frame = new Frame(number, SETTINGS.shape().allocate());
                frame.floats(Field.PROJECTION).values()[0] = number;
                writer.add(frame);
            }
            writer.commit();
        }
        return path;
    }

    /** The numbers that the stored frames carry, ascending, and repeated where a frame is. */
    static List<Integer> carried(SceneFolder folder) {
        return folder.shards(TRAJECTORY).stream()
                .flatMap(stored -> {
                    try (Shard shard = Shard.open(stored.path())) {
                        return stored.frames().stream()
                                .map(frame -> (int) shard.readFloats(frame, Field.PROJECTION)
                                        .values()[0])
                                .toList()
                                .stream();
                    }
                })
                .sorted()
                .toList();
    }

    /** Hidden ones too. */
    static List<Path> filesIn(Path folder) {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(Files::isRegularFile).toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
