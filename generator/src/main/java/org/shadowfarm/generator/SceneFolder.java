package org.shadowfarm.generator;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.StreamSupport;
import org.shadowfarm.common.AtomicFiles;
import org.shadowfarm.common.IoErrors;
import org.shadowfarm.common.ShadowfarmException;
import org.shadowfarm.schema.Shard;
import org.shadowfarm.schema.ShardException;
import org.shadowfarm.schema.ShardHeader;

/**
 * {@code OUT/<scene>}: a folder of shards for each trajectory, all made by one recipe. Any number of workers may share
 * it. They need no locks, since a shard appears whole under a name that says what it holds.
 */
public final class SceneFolder {
    /** A temporary file that has not been touched for this long was left by a killed worker. */
    private static final Duration ABANDONED = Duration.ofMinutes(30);

    private final Path path;
    private final Recipe recipe;

    /** A shard on disk, and its frames in ascending order. */
    public record Stored(Path path, List<Integer> frames) {}

    /** Touches nothing on disk. */
    public SceneFolder(Path path, Recipe recipe) {
        this.path = path;
        this.recipe = recipe;
    }

    /** The shards of a trajectory, from their names where those tell. */
    public List<Stored> shards(String trajectory) {
        return entries(folderOf(trajectory), "*.h5").stream()
                .map(file -> new Stored(
                        file,
                        FrameRun.named(file.getFileName().toString())
                                .map(FrameRun::frames)
                                .orElseGet(() -> headerOf(file).frames())))
                .toList();
    }

    /** Those of the frames that no shard holds. */
    public List<Integer> missing(String trajectory, List<Integer> frames) {
        BitSet done = new BitSet();
        shards(trajectory).forEach(shard -> shard.frames().forEach(done::set));
        return frames.stream().filter(frame -> !done.get(frame)).toList();
    }

    /** Refuses, naming the difference, if the folder holds shards of other settings or of another scene. */
    public void requireSameRecipe() {
        String ending = "." + recipe.tag() + ".h5";
        for (Path trajectory : entries(path, "*")) {
            for (Path file : entries(trajectory, "*.h5")) {
                if (!file.toString().endsWith(ending)) {
                    requireSameRecipe(file);
                }
            }
        }
    }

    /** Also refuses a shard that does not open. */
    void requireSameRecipe(Path shard) {
        try {
            List<String> differences =
                    recipe.differencesFrom(Recipe.of(headerOf(shard).metadata()));
            if (!differences.isEmpty()) {
                throw ShadowfarmException.badInput(
                        path + " holds shards that would not go with these: " + String.join("; ", differences)
                                + ". Choose another output folder, or go back to what they were made with.");
            }
        } catch (ShardException damaged) {
            // Another worker may just have removed it, as a duplicate.
            if (Files.exists(shard)) {
                throw ShadowfarmException.failed(
                        damaged.getMessage() + " Remove it, and its frames are made again.", damaged);
            }
        }
    }

    /** Fails now, rather than after the first shard's work, if no file can be made here. It leaves nothing behind. */
    public void requireWritable() {
        Path existing = path.toAbsolutePath();
        while (!Files.exists(existing, LinkOption.NOFOLLOW_LINKS)) {
            existing = Objects.requireNonNull(existing.getParent());
        }
        try {
            Files.delete(Files.createFile(AtomicFiles.temporaryFor(existing.resolve("probe"))));
        } catch (IOException e) {
            throw ShadowfarmException.badInput(
                    "Cannot write to " + existing + ": " + IoErrors.reason(e) + ". Choose another output folder.", e);
        }
    }

    Path pathOf(String trajectory, FrameRun frames) {
        return folderOf(trajectory).resolve(frames.fileName(recipe));
    }

    /** Withdraws a shard that was just published if a worker with another recipe got there in the meantime. */
    void confirm(Path published) {
        try {
            requireSameRecipe();
        } catch (ShadowfarmException refusal) {
            if (refusal.kind() == ShadowfarmException.Kind.BAD_INPUT) {
                delete(published);
                throw refusal;
            }
        }
    }

    void removeAbandonedFiles(String trajectory) {
        long before = Instant.now().minus(ABANDONED).toEpochMilli();
        entries(folderOf(trajectory), ".*" + AtomicFiles.PARTIAL_SUFFIX).stream()
                .filter(file -> file.toFile().lastModified() < before)
                .forEach(SceneFolder::delete);
    }

    Recipe recipe() {
        return recipe;
    }

    public Path folderOf(String trajectory) {
        return path.resolve(trajectory);
    }

    static void delete(Path file) {
        try {
            Files.deleteIfExists(file);
        } catch (IOException e) {
            throw ShadowfarmException.failed("Cannot remove " + file + ": " + IoErrors.reason(e) + ".", e);
        }
    }

    private static ShardHeader headerOf(Path file) {
        try (Shard shard = Shard.open(file)) {
            return shard.header();
        }
    }

    /** Hidden entries match only a pattern that starts with a dot, as in a shell. */
    private static List<Path> entries(Path folder, String glob) {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder, glob)) {
            return StreamSupport.stream(entries.spliterator(), false)
                    .filter(entry -> glob.startsWith(".")
                            || !entry.getFileName().toString().startsWith("."))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw ShadowfarmException.failed("Cannot list " + folder + ": " + IoErrors.reason(e) + ".", e);
        }
    }
}
