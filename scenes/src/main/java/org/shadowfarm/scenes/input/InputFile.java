package org.shadowfarm.scenes.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shadowfarm.common.IoErrors;
import org.shadowfarm.common.ShadowfarmException;

/**
 * A scene's file, or one that it refers to. It words errors with the name that the user knows, finds side files, and
 * remembers which were read. Only regular local files are ever opened.
 */
public final class InputFile {
    private final Path path;
    private final String label;
    /** Where relative references start. */
    private final Path folder;

    private final @Nullable Path fence;
    private final Set<Path> read;

    private InputFile(Path path, String label, @Nullable Path fence, Set<Path> read) {
        this(path, label, Objects.requireNonNullElse(path.getParent(), path), fence, read);
    }

    private InputFile(Path path, String label, Path folder, @Nullable Path fence, Set<Path> read) {
        this.folder = folder;
        this.path = path;
        this.label = label;
        this.fence = fence;
        this.read = read;
    }

    /** A file that messages call {@code label}. */
    public static InputFile of(Path path, String label) {
        return new InputFile(path.toAbsolutePath(), label, null, new LinkedHashSet<>());
    }

    /** A file from an unpacked archive, whose side files must lie in {@code folder} too. */
    public static InputFile within(Path folder, Path path, String label) {
        return new InputFile(
                path.toAbsolutePath(), label, folder.toAbsolutePath().normalize(), new LinkedHashSet<>());
    }

    /** This file's decompressed copy, whose side files still lie beside this one. */
    public InputFile decompressedAs(Path copy) {
        return new InputFile(copy, label, folder, fence, new LinkedHashSet<>());
    }

    public Path path() {
        return path;
    }

    public String label() {
        return label;
    }

    public String fileName() {
        return String.valueOf(path.getFileName());
    }

    public InputStream open() throws IOException {
        read.add(path);
        return Files.newInputStream(path);
    }

    /** The whole content, little-endian, mapped so that it takes no room on the heap. */
    public ByteBuffer bytes() {
        read.add(path);
        try (FileChannel channel = FileChannel.open(path)) {
            if (channel.size() > Integer.MAX_VALUE) {
                throw error("it is larger than 2 GiB, the limit for one binary file. Split it, or leave textures out.");
            }
            return channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size()).order(ByteOrder.LITTLE_ENDIAN);
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    /** Of this file and every side file read so far. */
    public String sha256() {
        read.add(path);
        try {
            return Fingerprint.of(read);
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    /** The file at a path relative to this one. As on Windows, backslashes separate and letter case may differ. */
    public Optional<InputFile> find(String reference) {
        try {
            String slashed = reference.replace('\\', '/');
            Path found = slashed.startsWith("/") ? path.getRoot() : folder;
            for (String part : slashed.split("/", -1)) {
                found = found == null ? null : child(found, part);
            }
            if (found == null
                    || !Files.isRegularFile(found)
                    || (fence != null && !found.normalize().startsWith(fence))) {
                return Optional.empty();
            }
            return Optional.of(new InputFile(found, label + ": " + reference, fence, read));
        } catch (InvalidPathException | IOException noSuchFile) {
            return Optional.empty();
        }
    }

    private static @Nullable Path child(Path parent, String name) throws IOException {
        Path exact = parent.resolve(name);
        if (Files.exists(exact)) {
            return exact;
        }
        try (Stream<Path> entries = Files.list(parent)) {
            return entries.filter(
                            entry -> folded(String.valueOf(entry.getFileName())).equals(folded(name)))
                    .sorted()
                    .findFirst()
                    .orElse(null);
        }
    }

    /** macOS stores accents apart from their letters. */
    private static String folded(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
    }

    /** Bad input, as the file's name followed by {@code causeAndRemedy}. */
    public ShadowfarmException error(String causeAndRemedy) {
        return ShadowfarmException.badInput(label + ": " + causeAndRemedy);
    }

    public ShadowfarmException error(String causeAndRemedy, Throwable cause) {
        return ShadowfarmException.badInput(label + ": " + causeAndRemedy, cause);
    }

    /** For a file that breaks its format's rules. */
    public ShadowfarmException damaged(String fault) {
        return error(fault + ". The file is damaged or incomplete: export or copy it again.");
    }

    public ShadowfarmException unreadable(IOException failure) {
        return error("cannot be read: " + IoErrors.reason(failure) + ".", failure);
    }

    /** Builds a value that validates itself, and blames this file's {@code subject} if it objects. */
    public <T> T validated(String subject, Supplier<T> constructor) {
        try {
            return constructor.get();
        } catch (IllegalArgumentException e) {
            throw error(subject + ": " + e.getMessage() + ". Correct that, and export the file again.", e);
        }
    }
}
