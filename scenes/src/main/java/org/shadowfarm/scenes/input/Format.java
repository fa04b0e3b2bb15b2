package org.shadowfarm.scenes.input;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The kinds of file that can be opened, told by their endings in any letter case. */
public enum Format {
    GLTF(".glb", ".gltf"),
    BLEND(".blend"),
    OBJ(".obj"),
    PLY(".ply"),
    ZIP(".zip"),
    TAR(".tar", ".tar.gz", ".tgz", ".tar.xz", ".txz", ".tar.bz2"),
    /** One file, compressed. */
    COMPRESSED(".gz", ".xz", ".bz2");

    @SuppressWarnings("ImmutableEnumChecker") // List.of makes an immutable list.
    private final List<String> endings;

    Format(String... endings) {
        this.endings = List.of(endings);
    }

    public static Optional<Format> of(String fileName) {
        return Arrays.stream(values())
                .filter(format -> format.endingOf(fileName).isPresent())
                .findFirst();
    }

    /** The name without any of these endings: "sponza" for sponza.obj.zip. */
    public static String stem(String fileName) {
        return of(fileName).map(format -> stem(format.withoutEnding(fileName))).orElse(fileName);
    }

    public boolean isArchive() {
        return this == ZIP || this == TAR || this == COMPRESSED;
    }

    public String withoutEnding(String fileName) {
        return fileName.substring(
                0, fileName.length() - endingOf(fileName).orElse("").length());
    }

    private Optional<String> endingOf(String name) {
        return endings.stream()
                .filter(ending -> name.regionMatches(true, name.length() - ending.length(), ending, 0, ending.length()))
                .findFirst();
    }
}
