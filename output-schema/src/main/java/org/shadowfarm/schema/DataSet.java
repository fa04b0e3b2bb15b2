package org.shadowfarm.schema;

import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.shadowfarm.common.IoErrors;
import org.shadowfarm.common.ShadowfarmException;

/**
 * The shards in a folder and below it, or a single shard. Opening it only lists names; a shard is first read when its
 * {@link Entry} is asked about it. Files and folders whose names start with a dot are passed over.
 */
public final class DataSet {
    private final Path root;
    private final List<Entry> shards;

    /**
     * The shards of one folder, {@code <scene>/<trajectory>}. The names are the folders', which are known without
     * opening a file; {@link Metadata} has them as they were authored.
     *
     * @param scene the name of the folder's parent
     * @param name the name of the folder
     * @param shards its shards, sorted by name
     */
    public record Trajectory(String scene, String name, List<Entry> shards) {
        /** Copies the list. */
        public Trajectory {
            shards = List.copyOf(shards);
        }
    }

    /** One {@code .h5} file, sound or not. It holds no open file, and threads may share it. */
    public static final class Entry {
        private final Path path;
        private volatile @Nullable ShardHeader header;

        private Entry(Path path) {
            this.path = path;
        }

        /** The file. */
        public Path path() {
            return path;
        }

        /**
         * The header, which is read once.
         *
         * @throws ShardException if the shard cannot be opened
         */
        public ShardHeader header() {
            ShardHeader known = header;
            if (known == null) {
                try (Shard shard = open()) {
                    known = shard.header();
                }
                header = known;
            }
            return known;
        }

        /** Why the shard cannot be opened, if so. Damage to pixels shows only when they are read. */
        public Optional<ShardException> problem() {
            try {
                header();
                return Optional.empty();
            } catch (ShardException e) {
                return Optional.of(e);
            }
        }

        /** Opens the shard, for the caller to close. */
        public Shard open() {
            return Shard.open(path);
        }
    }

    private DataSet(Path root, List<Path> files) {
        this.root = root;
        this.shards = files.stream().sorted().map(Entry::new).toList();
    }

    /**
     * Lists a data set that holds at least one shard.
     *
     * @throws ShadowfarmException if the path is missing, cannot be listed, or holds no shard
     */
    public static DataSet open(Path path) {
        if (!Files.exists(path)) {
            throw ShadowfarmException.badInput(
                    "There is no data set at " + path + ". Give a folder of shards, or one shard.");
        }
        DataSet set = list(path);
        if (set.shards.isEmpty()) {
            throw ShadowfarmException.badInput(
                    path + " holds no shards (*.h5). 'shadowfarm generate --out DIR' makes some.");
        }
        return set;
    }

    /** Lists whatever shards are there so far, which are none where the path does not exist. */
    public static DataSet list(Path path) {
        if (Files.isRegularFile(path)) {
            return new DataSet(path, List.of(path));
        }
        Finder finder = new Finder(path);
        try {
            Files.walkFileTree(path, EnumSet.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, finder);
        } catch (IOException e) {
            throw ShadowfarmException.badInput(
                    "Cannot list the shards in " + path + ": " + IoErrors.reason(e) + ".", e);
        }
        return new DataSet(path, finder.found);
    }

    /** The folder or the shard that was opened. */
    public Path root() {
        return root;
    }

    /** All shards, damaged ones included, sorted by path. */
    public List<Entry> shards() {
        return shards;
    }

    /** The same shards, by folder. */
    public List<Trajectory> trajectories() {
        Map<Path, List<Entry>> byFolder = new LinkedHashMap<>();
        for (Entry shard : shards) {
            Path folder = parent(shard.path().toAbsolutePath().normalize());
            byFolder.computeIfAbsent(folder, unused -> new ArrayList<>()).add(shard);
        }
        return byFolder.entrySet().stream()
                .map(folder -> new Trajectory(name(parent(folder.getKey())), name(folder.getKey()), folder.getValue()))
                .toList();
    }

    private static Path parent(Path path) {
        return Objects.requireNonNullElse(path.getParent(), path);
    }

    private static String name(Path path) {
        return Objects.toString(path.getFileName(), "");
    }

    private static final class Finder extends SimpleFileVisitor<Path> {
        private final Path root;
        private final List<Path> found = new ArrayList<>();

        Finder(Path root) {
            this.root = root;
        }

        @Override
        public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
            return isHidden(folder) ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
        }

        @Override
        public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            if (!isHidden(file) && name(file).endsWith(".h5") && !attributes.isOther()) {
                found.add(file);
            }
            return FileVisitResult.CONTINUE;
        }

        /** Files vanish while workers are writing, and a link may lead back up the tree. */
        @Override
        public FileVisitResult visitFileFailed(Path file, IOException failure) throws IOException {
            if (isHidden(file)
                    || failure instanceof NoSuchFileException
                    || failure instanceof FileSystemLoopException) {
                return FileVisitResult.CONTINUE;
            }
            throw failure;
        }

        private boolean isHidden(Path path) {
            return !path.equals(root) && name(path).startsWith(".");
        }
    }
}
