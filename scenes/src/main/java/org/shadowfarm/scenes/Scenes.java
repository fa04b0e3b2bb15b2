package org.shadowfarm.scenes;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.shadowfarm.common.AtomicFiles;
import org.shadowfarm.common.Folders;
import org.shadowfarm.common.IoErrors;
import org.shadowfarm.common.Scratch;
import org.shadowfarm.common.ShadowfarmException;
import org.shadowfarm.scenes.blend.BlendConverter;
import org.shadowfarm.scenes.input.Format;
import org.shadowfarm.scenes.input.InputFile;
import org.shadowfarm.scenes.input.Names;

/** Opens scenes. A scene with no trajectory opens too: see {@link Scene#requireTrajectories()}. */
public final class Scenes {
    private static final String BUILT_IN = "gallery";
    private static final BlendConverter CONVERTER = new BlendConverter(System.getenv());

    private Scenes() {}

    /**
     * Opens a glTF, .blend, OBJ or PLY file, or an archive that holds one. A path may lead on into an archive that holds
     * several, as in {@code bistro.zip/interior/interior.obj}.
     */
    public static Scene open(Path file, SceneOptions options) {
        return new SceneLoader(options, CONVERTER).open(file);
    }

    /** The scene that ships with the program. */
    public static Scene builtIn(SceneOptions options) {
        try (Scratch scratch = new Scratch();
                InputStream in = Objects.requireNonNull(Scenes.class.getResourceAsStream(BUILT_IN + ".glb"))) {
            Path copy = scratch.folder().resolve(BUILT_IN + ".glb");
            Files.copy(in, copy);
            return new SceneLoader(options, CONVERTER).open(InputFile.of(copy, "The built-in scene"), null, BUILT_IN);
        } catch (IOException e) {
            throw Scratch.unwritable(e);
        }
    }

    /** The name that the scene at this path will have, which is fit to name a folder. Null is the built-in scene. */
    public static String nameOf(@Nullable Path scene) {
        return scene == null ? BUILT_IN : Names.forFolder(Format.stem(String.valueOf(scene.getFileName())));
    }

    /** The file on disk that a scene's path names: the path itself, or the archive that it leads into. */
    public static Path fileOf(Path scene) {
        for (Path outer = scene.getParent(); outer != null; outer = outer.getParent()) {
            if (formatOf(outer)
                            .filter(format -> format == Format.ZIP || format == Format.TAR)
                            .isPresent()
                    && Files.isRegularFile(outer)) {
                return outer;
            }
        }
        return scene;
    }

    /** Whether the file is a .blend file, for {@link #convertBlend}. One in an archive is converted as it is opened. */
    public static boolean needsBlender(Path file) {
        return formatOf(file).equals(Optional.of(Format.BLEND)) && fileOf(file).equals(file);
    }

    /** Converts a .blend file to a .glb file, which opens as the same scene on a machine without Blender. */
    public static void convertBlend(Path blend, Path glb) {
        try (Scratch scratch = new Scratch()) {
            Path converted = CONVERTER.convert(SceneLoader.existing(blend), scratch);
            Folders.createFor(glb);
            AtomicFiles.write(glb, temporary -> Files.copy(converted, temporary));
        } catch (IOException e) {
            throw ShadowfarmException.badInput(
                    glb + " cannot be written: " + IoErrors.reason(e) + ". Choose another folder.", e);
        }
    }

    private static Optional<Format> formatOf(Path file) {
        return Format.of(String.valueOf(file.getFileName()));
    }
}
