package org.shadowfarm.scenes.archive;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shadowfarm.common.Scratch;
import org.shadowfarm.scenes.input.Format;
import org.shadowfarm.scenes.input.InputFile;
import org.shadowfarm.scenes.input.Limits;
import org.shadowfarm.scenes.input.Notices;

/** Gets at the one scene in an archive, or in the archives in it. */
public final class Archives {
    private Archives() {}

    /**
     * The scene's file, which lasts as long as {@code scratch}.
     *
     * @param entry its path in the archive; null if there should be only one
     */
    public static InputFile sceneIn(InputFile archive, @Nullable String entry, Scratch scratch) {
        Allowance allowance = new Allowance(archive);
        InputFile file = archive;
        String wanted = entry;
        for (int depth = 0; ; depth++) {
            Optional<Format> format = Format.of(file.fileName()).filter(Format::isArchive);
            if (format.isEmpty()) {
                return file;
            }
            if (depth == Limits.ARCHIVE_DEPTH) {
                throw archive.error("its archives are nested more than " + Limits.ARCHIVE_DEPTH
                        + " deep, which is the limit. Unpack it yourself.");
            }
            Path folder = scratch.folder().resolve(Integer.toString(depth));
            Unpacker.unpack(file, format.get(), folder, allowance);
            if (format.get() == Format.COMPRESSED) {
                file = file.decompressedAs(folder.resolve(format.get().withoutEnding(file.fileName())));
            } else {
                String chosen = choose(file, candidates(folder), wanted);
                file = InputFile.within(folder, folder.resolve(chosen), file.label() + "/" + chosen);
                wanted = null;
            }
        }
    }

    private static String choose(InputFile archive, List<String> candidates, @Nullable String wanted) {
        if (candidates.isEmpty()) {
            throw archive.error(
                    "it holds no scene: no .glb, .gltf, .blend, .obj or .ply file. Convert the model in Blender.");
        }
        if (wanted != null) {
            if (!candidates.contains(wanted)) {
                throw archive.error("it holds no scene '" + wanted + "'. It holds " + Notices.quote(candidates) + ".");
            }
            return wanted;
        }
        List<String> plain = candidates.stream()
                .filter(name -> !Format.of(name).orElseThrow().isArchive())
                .toList();
        List<String> scenes = plain.isEmpty() ? candidates : plain;
        if (scenes.size() > 1) {
            throw archive.error("it holds " + scenes.size() + " scenes: " + Notices.quote(scenes)
                    + ". Name one, as in '" + archive.label() + "/" + scenes.get(0) + "'.");
        }
        return scenes.get(0);
    }

    /** macOS adds a file whose name starts with "._" for each real one. */
    private static List<String> candidates(Path folder) {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(Files::isRegularFile)
                    .filter(file -> !String.valueOf(file.getFileName()).startsWith("._"))
                    .map(file -> folder.relativize(file).toString())
                    .filter(name -> Format.of(name).isPresent())
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw Scratch.unwritable(e);
        }
    }
}
