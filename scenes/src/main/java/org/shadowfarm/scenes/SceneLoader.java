package org.shadowfarm.scenes;

import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.shadowfarm.common.Scratch;
import org.shadowfarm.scenes.archive.Archives;
import org.shadowfarm.scenes.bare.ObjReader;
import org.shadowfarm.scenes.bare.PlyReader;
import org.shadowfarm.scenes.blend.BlendConverter;
import org.shadowfarm.scenes.gltf.GltfReader;
import org.shadowfarm.scenes.input.Format;
import org.shadowfarm.scenes.input.InputFile;
import org.shadowfarm.scenes.input.Model;
import org.shadowfarm.scenes.input.Notices;

/** Takes a path to the reader of its format: out of its archive, and through Blender, where that is needed. */
record SceneLoader(SceneOptions options, BlendConverter converter) {
    Scene open(Path path) {
        String name = Scenes.nameOf(path);
        Path outer = Scenes.fileOf(path);
        InputFile file = existing(outer);
        return open(file, outer.equals(path) ? null : outer.relativize(path).toString(), name);
    }

    Scene open(InputFile file, @Nullable String entry, String name) {
        Format format = formatOf(file);
        if (format.isArchive()) {
            try (Scratch scratch = new Scratch()) {
                InputFile inner = Archives.sceneIn(file, entry, scratch);
                return formatOf(inner) == Format.BLEND
                        ? read(InputFile.of(converter.convertOnce(inner, scratch), inner.label()), name)
                        : read(inner, name);
            }
        }
        if (format == Format.BLEND) {
            try (Scratch scratch = new Scratch()) {
                return read(InputFile.of(converter.convert(file, scratch), file.label()), name);
            }
        }
        return read(file, name);
    }

    static InputFile existing(Path path) {
        InputFile file = InputFile.of(path, path.toString());
        if (!Files.exists(path)) {
            throw file.error("there is no such file. Check the path.");
        }
        if (!Files.isRegularFile(path)) {
            throw file.error("it is " + (Files.isDirectory(path) ? "a folder" : "not a regular file")
                    + ". Name the scene's file.");
        }
        if (!Files.isReadable(path)) {
            throw file.error("it cannot be read: permission denied. Check its owner and mode.");
        }
        return file;
    }

    private Scene read(InputFile file, String name) {
        Notices notices = new Notices();
        Model model = switch (formatOf(file)) {
            case OBJ -> ObjReader.read(file, notices);
            case PLY -> PlyReader.read(file, notices);
            default -> GltfReader.read(file, options, notices);
        };
        return new SceneAssembler(file.label(), options, notices).assemble(name, file.sha256(), model);
    }

    private static Format formatOf(InputFile file) {
        return Format.of(file.fileName())
                .orElseThrow(() -> file.error("it is not a .glb, .gltf, .blend, .obj or .ply file, nor a .zip, .tar.gz,"
                        + " .tar.xz or .gz of one. Import it into Blender, and save it as .blend."));
    }
}
