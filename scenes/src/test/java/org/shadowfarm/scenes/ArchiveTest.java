package org.shadowfarm.scenes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.shadowfarm.scenes.Fixtures.assertCorners;
import static org.shadowfarm.scenes.Fixtures.assertRefused;
import static org.shadowfarm.scenes.Fixtures.cornerImage;
import static org.shadowfarm.scenes.Fixtures.corners;
import static org.shadowfarm.scenes.Fixtures.isSolidAt;
import static org.shadowfarm.scenes.Fixtures.open;
import static org.shadowfarm.scenes.Fixtures.write;
import static org.shadowfarm.scenes.Packing.compress;
import static org.shadowfarm.scenes.Packing.tar;
import static org.shadowfarm.scenes.Packing.utf8;
import static org.shadowfarm.scenes.Packing.zip;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArchiveTest {
    private static final byte[] TRIANGLE = utf8("v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
    private static final byte[] LEAF =
            utf8("mtllib a.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt .25 .75\nvt .75 .75\nusemtl m\nf 1/1 2/2 3/1");

    @TempDir
    Path folder;

    private static Map<String, byte[]> leaf(String top) throws IOException {
        return Map.of(
                top + "Büro.OBJ",
                LEAF,
                top + "a.mtl",
                utf8("newmtl m\nmap_d maps\\a.png"),
                top + "maps/a.png",
                cornerImage("png", true),
                "__MACOSX/._Büro.OBJ",
                new byte[4],
                "README.txt",
                utf8("About"));
    }

    static Stream<Arguments> archives() throws IOException {
        return Stream.of(
                Arguments.of("leaf.zip", zip(leaf(""))),
                Arguments.of("leaf.obj.ZIP", zip(leaf("top folder/"))),
                Arguments.of("leaf.zip", zip(leaf("top\\"))),
                Arguments.of("leaf.tar", tar(leaf("./top/"))),
                Arguments.of("leaf.tar.gz", compress("gz", tar(leaf("top/")))),
                Arguments.of("leaf.tar.gz", tar(leaf("top/"))),
                Arguments.of("leaf.TAR.XZ", compress("xz", tar(leaf("top/")))),
                Arguments.of("leaf.tar.bz2", compress("bzip2", tar(leaf("")))),
                Arguments.of("leaf.zip", zip(Map.of("inner.tgz", compress("gz", tar(leaf("")))))));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("archives")
    void aPackedSceneReadsLikeAnUnpackedOne(String name, byte[] archive) throws IOException {
        for (Map.Entry<String, byte[]> file : leaf("").entrySet()) {
            write(folder.resolve("plain"), file.getKey(), file.getValue());
        }
        Scene scene = open(write(folder, name, archive));

        assertThat(scene.name()).isEqualTo("leaf");
        assertThat(scene.sha256())
                .isEqualTo(open(folder.resolve("plain/Büro.OBJ")).sha256());
        assertThat(List.of(isSolidAt(scene, 0.1, 0.1), isSolidAt(scene, 0.8, 0.1)))
                .containsExactly(true, false);
    }

    @Test
    void aCompressedFileFindsTheFilesBesideIt() throws IOException {
        write(folder, "a.mtl", "newmtl m\nd 0");

        assertThat(isSolidAt(open(write(folder, "leaf.obj.gz", compress("gz", LEAF))), 0.1, 0.1))
                .isFalse();
    }

    @Test
    void ofSeveralScenesThePathNamesOne() throws IOException {
        Path archive = write(folder, "set.zip", zip(Map.of("in/a.obj", TRIANGLE, "b.ply", utf8(PlyTest.TEXT))));

        assertRefused(() -> open(archive), "2 scenes", "'in/a.obj'", "set.zip/b.ply");
        assertRefused(() -> open(archive.resolve("c.obj")), "no scene 'c.obj'");
        assertCorners(open(archive.resolve("in/a.obj")), 1, 0, 0, 0, 1, 0, 0, 0, 1, 0);
        assertThat(Scenes.fileOf(archive.resolve("in/a.obj"))).isEqualTo(archive);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "../escaped.txt",
                "a/../../escaped.txt",
                "..\\escaped.txt",
                "C:\\escaped.txt",
                "FOLDER/escaped.txt"
            })
    void anEntryThatPointsOutsideIsRefused(String entry) throws IOException {
        Map<String, byte[]> files = Map.of("a.obj", TRIANGLE, entry.replace("FOLDER", folder.toString()), new byte[1]);

        assertRefused(() -> open(write(folder, "a.zip", zip(files))), "a.zip", "points outside its folder");
        assertRefused(() -> open(write(folder, "a.tar", tar(files))), "a.tar", "points outside its folder");
        assertThat(folder.resolve("escaped.txt")).doesNotExist();
    }

    @Test
    void aLinkIsFollowedOnlyWithinTheArchive() throws IOException {
        Map<String, byte[]> files = Map.of("m/a.obj", LEAF, "real.mtl", utf8("newmtl m\nd 0"));
        TarArchiveEntry link = new TarArchiveEntry("m/a.mtl", TarConstants.LF_SYMLINK);

        link.setLinkName("../real.mtl");
        assertThat(isSolidAt(open(write(folder, "a.tar", tar(files, link))), 0.1, 0.1))
                .isFalse();
        link.setLinkName("../../real.mtl");
        assertRefused(() -> open(write(folder, "b.tar", tar(files, link))), "points outside its folder");
    }

    @Test
    void aPackedSceneCannotReadFilesOutsideItsArchive() throws IOException {
        Gltf gltf = Gltf.withTriangle().node("{mesh: 0}");
        Path outside = write(folder, "outside.bin", gltf.buffer());

        assertRefused(
                () -> open(write(folder, "a.zip", zip(Map.of("a.gltf", utf8(gltf.text(outside.toString())))))),
                "is missing");
    }

    @Test
    void aChangedDigitFailsTheChecksum() throws IOException {
        String packed = new String(zip(Map.of("a.obj", TRIANGLE)), StandardCharsets.ISO_8859_1);
        Path file = write(folder, "a.zip", packed.replace("v 1 0 0", "v 3 0 0").getBytes(StandardCharsets.ISO_8859_1));

        assertRefused(() -> open(file), "fails its checksum");
    }

    @Test
    void nestingIsLimited() throws IOException {
        byte[] thrice = compress("gz", compress("gz", compress("gz", TRIANGLE)));

        assertThat(corners(open(write(folder, "a.obj.gz.gz.gz", thrice)), 1)).hasSize(3);
        assertRefused(
                () -> open(write(folder, "a.obj.gz.gz.gz.gz", compress("gz", thrice))), "nested more than 3 deep");
    }

    @Test
    void aStreamThatSwellsIsCutOffAndLeavesNothingBehind() throws IOException {
        ByteArrayOutputStream members = new ByteArrayOutputStream();
        byte[] mebibyte = compress("gz", new byte[1 << 20]);
        IntStream.range(0, 300).forEach(i -> members.writeBytes(mebibyte));
        String name = folder.getFileName() + ".obj";

        assertRefused(() -> open(write(folder, name + ".gz", members.toByteArray())), "more than 256 MiB");
        try (Stream<Path> temporary = Files.list(Path.of(System.getProperty("java.io.tmpdir")))) {
            assertThat(temporary)
                    .noneMatch(scratch -> Files.exists(scratch.resolve("0").resolve(name)));
        }
    }

    @Test
    void aDeclaredSizeIsRefusedBeforeUnpacking() {
        TarArchiveEntry huge = new TarArchiveEntry("a.obj");
        huge.setSize(1L << 32);
        byte[] header = new byte[1024];
        huge.writeEntryHeader(header);

        assertRefused(() -> open(write(folder, "a.tar", header)), "unpacks to more than");
    }

    @Test
    void anArchiveWithoutASceneOrWithoutItsEndSaysSo() throws IOException {
        byte[] whole = compress("gz", tar(leaf("")));

        assertRefused(() -> open(write(folder, "a.zip", zip(Map.of("a.fbx", TRIANGLE)))), "holds no scene");
        assertRefused(() -> open(write(folder, "a.tgz", Arrays.copyOf(whole, whole.length - 4))), "a.tgz", "truncated");
    }
}
