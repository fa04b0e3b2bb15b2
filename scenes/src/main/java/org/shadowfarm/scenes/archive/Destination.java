package org.shadowfarm.scenes.archive;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.shadowfarm.common.Folders;
import org.shadowfarm.common.IoErrors;
import org.shadowfarm.common.Scratch;
import org.shadowfarm.common.ShadowfarmException;
import org.shadowfarm.scenes.input.InputFile;

/** The folder that an archive is unpacked into. Nothing is written outside it, and it never holds a link. */
final class Destination {
    private final Path folder;
    private final InputFile archive;
    private final Allowance allowance;
    private final Map<String, Path> links = new LinkedHashMap<>();

    Destination(Path folder, InputFile archive, Allowance allowance) {
        this.folder = folder;
        this.archive = archive;
        this.allowance = allowance;
    }

    /** Where an entry goes. It refuses one that would go elsewhere. */
    Path resolve(String entry) {
        return resolve(folder, entry, entry);
    }

    /** Throws an IOException only if the content cannot be read. */
    Path write(String entry, InputStream content) throws IOException {
        Path path = resolve(entry);
        byte[] buffer = new byte[1 << 16];
        try (OutputStream out = create(path, entry)) {
            for (int count = content.read(buffer); count >= 0; count = content.read(buffer)) {
                allowance.spend(count);
                try {
                    out.write(buffer, 0, count);
                } catch (IOException e) {
                    throw Scratch.unwritable(e);
                }
            }
        }
        return path;
    }

    /** A symbolic link's target is relative to the link, and a hard link's to the archive. */
    void link(String entry, String target, boolean symbolic) {
        Path base = symbolic ? Objects.requireNonNull(resolve(entry).getParent()) : folder;
        links.put(entry, resolve(base, target, entry));
    }

    /** Stands copies in for the links to files. */
    void finish() throws IOException {
        for (Map.Entry<String, Path> link : links.entrySet()) {
            if (Files.isRegularFile(link.getValue()) && !Files.exists(resolve(link.getKey()))) {
                try (InputStream content = Files.newInputStream(link.getValue())) {
                    write(link.getKey(), content);
                }
            }
        }
    }

    private OutputStream create(Path path, String entry) {
        try {
            Folders.createFor(path);
            return Files.newOutputStream(path);
        } catch (IOException e) {
            throw archive.error(
                    "its entry '" + entry + "' cannot be unpacked: " + IoErrors.reason(e) + ". Unpack it yourself.", e);
        }
    }

    private Path resolve(Path base, String relative, String entry) {
        String slashed = relative.replace('\\', '/');
        try {
            Path path = base.resolve(slashed).normalize();
            if (!path.startsWith(folder) || slashed.matches("(?s)([a-zA-Z]:)?/.*")) {
                throw refusal(entry, "points outside its folder");
            }
            return path;
        } catch (InvalidPathException e) {
            throw refusal(entry, "has a name that no file can have");
        }
    }

    private ShadowfarmException refusal(String entry, String fault) {
        return archive.error("its entry '" + entry.replaceAll("\\p{Cc}", "?") + "' " + fault
                + ", so the archive is refused. Pack the scene again, with relative paths.");
    }
}
