package org.shadowfarm.scenes.blend;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.shadowfarm.common.AtomicFiles;
import org.shadowfarm.common.Folders;
import org.shadowfarm.common.IoErrors;
import org.shadowfarm.common.Json;
import org.shadowfarm.common.Scratch;
import org.shadowfarm.scenes.input.Fingerprint;
import org.shadowfarm.scenes.input.InputFile;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Converts .blend files, and keeps the latest result for each. A result is named after the content of all that went into
 * it, so a stale one is never found: the file, the files that it refers to, Blender and the exporter.
 */
public final class BlendConverter {
    private static final Logger LOG = LoggerFactory.getLogger(BlendConverter.class);

    private final Map<String, String> environment;

    /** The environment says where Blender and the cache are. */
    public BlendConverter(Map<String, String> environment) {
        this.environment = environment;
    }

    /** Converts afresh, for a file that is itself temporary. The result lasts as long as {@code scratch}. */
    public Path convertOnce(InputFile blend, Scratch scratch) {
        return Blender.find(environment, blend).export(blend, scratch).glb();
    }

    /** The .glb file, which lasts at least as long as {@code scratch}. */
    public Path convert(InputFile blend, Scratch scratch) {
        Blender blender = Blender.find(environment, blend);
        String source;
        try {
            source = blender.identity() + " " + Fingerprint.of(List.of(blend.path()));
        } catch (IOException e) {
            throw blend.unreadable(e);
        }
        Path folder = cache().resolve(digest(blend.path().normalize().toString()));
        Path listing = folder.resolve("inputs.json");
        try {
            Path cached = result(folder, source, List.of(Json.MAPPER.readValue(listing.toFile(), String[].class)));
            if (Files.isRegularFile(cached)) {
                return cached;
            }
        } catch (IOException | UncheckedIOException e) {
            LOG.debug("No usable conversion in {}: {}", folder, e.toString());
        }

        Blender.Export export = blender.export(blend, scratch);
        try {
            Path result = result(Folders.create(folder), source, export.inputs());
            AtomicFiles.write(result, temporary -> Files.copy(export.glb(), temporary));
            AtomicFiles.writeString(listing, Json.write(export.inputs()));
            removeAllBut(result, folder);
        } catch (IOException e) {
            LOG.warn(
                    "The conversion is not kept in {}: {}. SHADOWFARM_CACHE names another folder.",
                    folder,
                    IoErrors.reason(e));
        }
        return export.glb();
    }

    private Path cache() {
        String own = environment.getOrDefault("SHADOWFARM_CACHE", "");
        String shared = environment.getOrDefault("XDG_CACHE_HOME", "");
        if (!own.isEmpty()) {
            return Path.of(own, "blend");
        }
        String home = environment.getOrDefault("HOME", System.getProperty("user.home"));
        return (shared.isEmpty() ? Path.of(home, ".cache") : Path.of(shared)).resolve("shadowfarm/blend");
    }

    private static Path result(Path folder, String source, List<String> inputs) throws IOException {
        StringBuilder state = new StringBuilder(source);
        for (String input : inputs) {
            state.append('\n').append(input).append(' ').append(content(Path.of(input)));
        }
        return folder.resolve(digest(state.toString()) + ".glb");
    }

    /** A baked simulation is a folder of files. */
    private static String content(Path input) throws IOException {
        if (!Files.isDirectory(input)) {
            return Files.isRegularFile(input) ? Fingerprint.of(List.of(input)) : "missing";
        }
        try (Stream<Path> files = Files.list(input)) {
            return Fingerprint.of(files.filter(Files::isRegularFile).sorted().toList());
        }
    }

    private static void removeAllBut(Path kept, Path folder) throws IOException {
        try (DirectoryStream<Path> results = Files.newDirectoryStream(folder, "*.glb")) {
            for (Path result : results) {
                if (!result.equals(kept)) {
                    Files.deleteIfExists(result);
                }
            }
        }
    }

    private static String digest(String text) {
        return Fingerprint.of(text.getBytes(StandardCharsets.UTF_8));
    }
}
