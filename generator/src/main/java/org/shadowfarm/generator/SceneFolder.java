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
import java.util.Optional;
import java.util.Set;
import java.util.stream.StreamSupport;
import org.shadowfarm.common.AtomicFiles;
import org.shadowfarm.common.IoErrors;
import org.shadowfarm.common.ShadowfarmException;
import org.shadowfarm.schema.Shard;
import org.shadowfarm.schema.ShardException;
import org.shadowfarm.schema.ShardFormat;
import org.shadowfarm.schema.ShardHeader;

/**
 * {@code OUT/<scene>}: a folder of shards for each trajectory, all made by one recipe. Any number of workers may share
 * it. They need no locks, since a shard appears whole under a name that says what it holds.
 */
public final class SceneFolder {
    /** A temporary file that has not been touched for this long was left by a killed worker. */
    private static final Duration ABANDONED = Duration.ofMinutes(30);

    private static final String SET_ASIDE = "'shadowfarm verify --set-aside' takes such shards out of a data set.";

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
                .flatMap(file -> FrameRun.named(file.getFileName().toString())
                        .map(FrameRun::frames)
                        .or(() -> headerIfThere(file).map(ShardHeader::frames))
                        .map(frames -> new Stored(file, frames))
                        .stream())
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
                    headerIfThere(file).ifPresent(this::requireSameRecipe);
                }
            }
        }
    }

    private void requireSameRecipe(ShardHeader header) {
        List<String> differences = header.format() == ShardFormat.SHARD
                ? recipe.differencesFrom(Recipe.of(header.metadata()), "there", "now")
                : List.of("they are a network's predictions");
        if (!differences.isEmpty()) {
            throw ShadowfarmException.badInput(
                    path + " holds shards that would not go with these: " + String.join("; ", differences)
                            + ". Choose another output folder, or go back to what they were made with.");
        }
    }

    /** Checks the shards that will count as done for these frames, and clears up after killed workers. */
    public void prepare(String trajectory, List<Integer> frames) {
        requireSameRecipe();
        Set<Integer> wanted = Set.copyOf(frames);
        for (Stored shard : shards(trajectory)) {
            if (shard.frames().stream().anyMatch(wanted::contains)) {
                headerIfThere(shard.path()).ifPresent(header -> requireFit(shard.path(), header));
            }
        }
        removeAbandonedFiles(trajectory);
        Overlaps.resolve(this, trajectory);
    }

    private void requireFit(Path shard, ShardHeader header) {
        requireSameRecipe(header);
        Optional<String> mismatch = mismatch(shard, header);
        if (mismatch.isPresent()) {
            throw ShadowfarmException.failed(shard + " is out of place: " + mismatch.get() + ". " + SET_ASIDE);
        }
    }

    /** In words, how a shard differs from what its name and its folder's name promise, as after a copy by hand. */
    public static Optional<String> mismatch(Path shard, ShardHeader header) {
        String trajectory = header.metadata().trajectory();
        if (!String.valueOf(shard.toAbsolutePath().getParent()).endsWith("/" + trajectory)) {
            return Optional.of("it belongs to the trajectory " + trajectory);
        }
        return FrameRun.named(shard.getFileName().toString())
                .filter(named -> !named.frames().equals(header.frames()))
                .map(named -> "it holds frames " + FrameRun.describe(header.frames()) + ", and its name says " + named);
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

    /** The name under which a shard of these frames is published. */
    public Path pathOf(String trajectory, FrameRun frames) {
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
            // Someone else's shard does not open. That is for its own task, or for verify, to report.
        }
    }

    private void removeAbandonedFiles(String trajectory) {
        long before = Instant.now().minus(ABANDONED).toEpochMilli();
        entries(folderOf(trajectory), ".*" + AtomicFiles.PARTIAL_SUFFIX).stream()
                .filter(file -> file.toFile().lastModified() < before)
                .forEach(SceneFolder::delete);
    }

    Recipe recipe() {
        return recipe;
    }

    /** Where a trajectory's shards are. */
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

    /** Empty where another worker has just removed the shard, as a duplicate. */
    private static Optional<ShardHeader> headerIfThere(Path file) {
        try (Shard shard = Shard.open(file)) {
            return Optional.of(shard.header());
        } catch (ShardException unreadable) {
            if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
                throw unfit(unreadable);
            }
            return Optional.empty();
        }
    }

    static ShadowfarmException unfit(ShardException shard) {
        boolean damaged = shard.reason() == ShardException.Reason.CORRUPT;
        return ShadowfarmException.failed(shard.getMessage() + (damaged ? " " + SET_ASIDE : ""), shard);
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
