package org.shadowfarm.jobs;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.shadowfarm.generator.Recipe;
import org.shadowfarm.generator.SceneFolder;
import org.shadowfarm.generator.Settings;

/**
 * A scene of a plan: what it was when it was opened, and what is wanted of it.
 *
 * @param name of its folder in the output
 * @param file as the job names it; null for the built-in scene
 * @param stamp the file's size and time, by which a report can tell that it need not open the scene again
 * @param frames ascending, by trajectory
 * @param notices what was left out or assumed on the way in
 */
public record PlannedScene(
        String name,
        @Nullable Path file,
        String stamp,
        String sha256,
        Settings settings,
        String split,
        Map<String, List<Integer>> frames,
        List<String> notices) {
    /** What is left of a frame's arrays in a shard. Measured scenes lie on either side: docs/cluster.md. */
    private static final double COMPRESSED_SHARE = 0.22;

    /** The HDF5 structures around one frame's datasets. */
    private static final long FRAME_OVERHEAD_BYTES = 6_000;

    public PlannedScene {
        frames = Collections.unmodifiableMap(new LinkedHashMap<>(frames));
        notices = List.copyOf(notices);
    }

    /** What all of its shards must have in common. */
    public Recipe recipe() {
        return Recipe.of(settings, sha256, split);
    }

    /** Its folder in a data set. */
    public SceneFolder folderIn(Path out) {
        return new SceneFolder(out.resolve(name), recipe());
    }

    /** About how much disk so many of its frames take. */
    public long estimatedBytes(int count) {
        return count * (Math.round(COMPRESSED_SHARE * settings.frameBytes()) + FRAME_OVERHEAD_BYTES);
    }

    /** The file that a worker opens: the conversion of a .blend file, once there is one. */
    @Nullable
    Path fileIn(Path out) {
        Path converted = new FarmFolder(out).converted(sha256);
        return Files.isRegularFile(converted) ? converted : file;
    }
}
