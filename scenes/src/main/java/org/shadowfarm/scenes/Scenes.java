package org.shadowfarm.scenes;

import java.nio.file.Path;
import org.shadowfarm.common.ShadowfarmException;

/** Opens scenes. A scene with no trajectory opens too: see {@link Scene#requireTrajectories()}. */
public final class Scenes {
    private Scenes() {}

    public static Scene open(Path file, SceneOptions options) {
        var input = org.shadowfarm.scenes.input.InputFile.of(file, file.toString());
        var notices = new org.shadowfarm.scenes.input.Notices();
        var model = org.shadowfarm.scenes.gltf.GltfReader.read(input, options, notices);
        String name = input.fileName().replaceFirst("(?i)\\.gl(b|tf)$", "");
        return new SceneAssembler(input.label(), options, notices).assemble(name, input.sha256(), model);
    }

    /** The scene that ships with the program. */
    public static Scene builtIn(SceneOptions options) {
        throw ShadowfarmException.failed("The built-in scene is not built yet.");
    }

    /** Whether the file is one that only Blender can read. */
    public static boolean needsBlender(Path file) {
        return file.toString().toLowerCase(java.util.Locale.ROOT).endsWith(".blend");
    }

    /** Converts a .blend file to a .glb file, which opens as the same scene on a machine without Blender. */
    public static void convertBlend(Path blend, Path glb) {
        throw ShadowfarmException.failed("Converting " + blend + " is not built yet.");
    }
}
