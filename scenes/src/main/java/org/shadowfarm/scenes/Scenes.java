package org.shadowfarm.scenes;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Locale;
import java.util.Objects;
import org.shadowfarm.common.ShadowfarmException;
import org.shadowfarm.scenes.gltf.GltfReader;
import org.shadowfarm.scenes.input.InputFile;
import org.shadowfarm.scenes.input.Model;
import org.shadowfarm.scenes.input.Notices;

/** Opens scenes. A scene with no trajectory opens too: see {@link Scene#requireTrajectories()}. */
public final class Scenes {
    private Scenes() {}

    public static Scene open(Path file, SceneOptions options) {
        InputFile input = InputFile.of(file, file.toString());
        return read(input, input.fileName().replaceFirst("(?i)\\.gl(b|tf)$", ""), options);
    }

    /** The scene that ships with the program. */
    public static Scene builtIn(SceneOptions options) {
        try (InputStream in = Objects.requireNonNull(Scenes.class.getResourceAsStream("gallery.glb"))) {
            Path copy = Files.createTempFile("shadowfarm-", ".glb");
            try {
                Files.copy(in, copy, StandardCopyOption.REPLACE_EXISTING);
                return read(InputFile.of(copy, "The built-in scene"), "gallery", options);
            } finally {
                Files.delete(copy);
            }
        } catch (IOException e) {
            throw ShadowfarmException.failed("The built-in scene cannot be unpacked: " + e.getMessage(), e);
        }
    }

    private static Scene read(InputFile input, String name, SceneOptions options) {
        Notices notices = new Notices();
        Model model = GltfReader.read(input, options, notices);
        return new SceneAssembler(input.label(), options, notices).assemble(name, input.sha256(), model);
    }

    /** Whether the file is one that only Blender can read. */
    public static boolean needsBlender(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(".blend");
    }

    /** Converts a .blend file to a .glb file, which opens as the same scene on a machine without Blender. */
    public static void convertBlend(Path blend, Path glb) {
        throw ShadowfarmException.failed("Converting " + blend + " is not built yet.");
    }
}
