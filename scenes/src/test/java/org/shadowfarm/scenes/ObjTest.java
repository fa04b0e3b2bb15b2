package org.shadowfarm.scenes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.shadowfarm.scenes.Fixtures.assertCorners;
import static org.shadowfarm.scenes.Fixtures.assertRefused;
import static org.shadowfarm.scenes.Fixtures.cornerImage;
import static org.shadowfarm.scenes.Fixtures.corners;
import static org.shadowfarm.scenes.Fixtures.isSolidAt;
import static org.shadowfarm.scenes.Fixtures.open;
import static org.shadowfarm.scenes.Fixtures.write;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.joml.Vector3f;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ObjTest {
    private static final String SQUARE = "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\n";
    private static final String CLEAN = SQUARE + "f 1 2 3\nf 1 3 4\n";
    private static final String LEAF = "mtllib my model.mtl\n" + SQUARE
            + "vt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nusemtl Material #2\nf 1/1 2/2 3/3 4/4\n";

    @TempDir
    Path folder;

    static Stream<Arguments> spellings() {
        return Stream.of(
                spelling("clean", CLEAN),
                spelling("byte-order mark", "\uFEFF" + CLEAN),
                spelling("CRLF", CLEAN.replace("\n", "\r\n")),
                spelling("CR", CLEAN.replace('\n', '\r')),
                spelling("tabs, indents and comments", CLEAN.replace(" ", " \t").replace("\n", " # note\n\n  ")),
                spelling("a comment that ends in a backslash", "# from C:\\models\\\n" + CLEAN),
                spelling("negative indices", "v 0 0 0\nv 1 0 0\nv 1 1 0\nf -3 -2 -1\nv 0 1 0\nf -4 -2 -1"),
                spelling("a polygon", SQUARE + "f 1 2 3 4"),
                spelling("continued lines", SQUARE + "f 1 2\\\n3 \\\n4"),
                spelling("colours and exponents", CLEAN.replace("v 1 1 0", "v +1. 10E-1 -0 .5 .5 .5")),
                spelling("broken normals", SQUARE + "vn nan -1.#IND00 0\nf 1//1 2//1 3//1 4//1"),
                Arguments.of("UTF-16", CLEAN.getBytes(StandardCharsets.UTF_16)),
                Arguments.of("Latin-1", ("o Büro\n" + CLEAN).getBytes(StandardCharsets.ISO_8859_1)));
    }

    private static Arguments spelling(String name, String text) {
        return Arguments.of(name, text.getBytes(StandardCharsets.UTF_8));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("spellings")
    void everySpellingReadsLikeACleanFile(String name, byte[] content) throws IOException {
        Scene scene = open(write(folder, "SQUARE.OBJ", content));

        assertCorners(scene, 1, 0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 0, 0, 1, 1, 0, 0, 1, 0);
        assertThat(scene.notices()).as(name).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"1 2 3 4 5 6", "3 4 5 6 1 2", "5 4 3 2 1 6"})
    void aConcavePolygonKeepsItsNotch(String face) throws IOException {
        Scene scene = open(write(folder, "l.obj", "v 0 0 0\nv 2 0 0\nv 2 1 0\nv 1 1 0\nv 1 2 0\nv 0 2 0\nf " + face));
        List<Vector3f> corners = corners(scene, 1);
        double area = 0;
        for (int i = 0; i < corners.size(); i += 3) {
            area += corners.get(i + 1)
                            .sub(corners.get(i))
                            .cross(corners.get(i + 2).sub(corners.get(i)))
                            .z
                    / 2.0;
        }

        assertThat(isSolidAt(scene, 1.2, 1.2)).isFalse();
        assertThat(area).isEqualTo(face.startsWith("5") ? -3 : 3);
    }

    @Test
    void aVertexIsSplitOnlyWhereItsNormalsDiffer() throws IOException {
        Mesh mesh = open(write(folder, "a.obj", SQUARE + "vn 0 0 1\nvn 0 1 0\nf 1//1 2//1 3//1\nf 1//1 3//2 4"))
                .geometry()
                .meshes()
                .get(0);

        assertThat(mesh.indices()).containsExactly(0, 1, 2, 0, 3, 4);
        assertThat(mesh.normals()).containsExactly(0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 1, 0, 0, 0, 0);
    }

    private Scene leaf(String statements) throws IOException {
        write(
                folder,
                "my model.mtl",
                "\uFEFFnewmtl Material #2\r\nKa spectral x.rfl\r\n" + statements.replace(';', '\n'));
        write(folder, "maps/leaf mask.png", cornerImage("png", false));
        write(folder, "maps/mask.tga", cornerTarga(false));
        write(folder, "maps/top-down.tga", cornerTarga(true));
        write(folder, "colour.png", cornerImage("png", true));
        return open(write(folder, "leaf.obj", LEAF));
    }

    /** 2 x 2 colours, with the top left one white. The format has its bottom row first unless a flag says otherwise. */
    private static byte[] cornerTarga(boolean topRowFirst) {
        byte[] file = new byte[18 + 12];
        file[2] = 2;
        file[12] = 2;
        file[14] = 2;
        file[16] = 24;
        file[17] = (byte) (topRowFirst ? 0x20 : 0);
        int white = topRowFirst ? 18 : 24;
        Arrays.fill(file, white, white + 3, (byte) 255);
        return file;
    }

    @ParameterizedTest
    @CsvSource({
        "map_d maps/leaf mask.png, true, false",
        "map_d maps\\Leaf Mask.PNG, true, false",
        "map_d .\\\\maps\\\\mask.tga # grey, true, false",
        "map_d maps/top-down.tga, true, false",
        "map_d C:\\Users\\artist\\colour.png, true, false",
        "d 0;map_d -bm 1 -clamp on colour.png, true, false",
        "map_d -o 0.5 0 -s 1 1 1 maps/leaf mask.png, false, true",
        "map_Kd colour.png, true, false",
        "map_Kd maps/leaf mask.png, true, true",
        "map_Kd gone.jpg, true, true",
        "d 0.4, false, false",
        "Tr 0.6, false, false",
        "d 1;Tr 1, true, true"
    })
    void materialsCutHoles(String statements, boolean topLeft, boolean topRight) throws IOException {
        Scene scene = leaf(statements);

        assertThat(isSolidAt(scene, 0.25, 0.75)).isEqualTo(topLeft);
        assertThat(isSolidAt(scene, 0.76, 0.75)).isEqualTo(topRight);
        assertThat(isSolidAt(scene, 0.26, 0.25)).isEqualTo(topLeft && topRight);
    }

    @Test
    void whatMayLoseHolesIsReported() throws IOException {
        assertThat(open(write(folder, "a.obj", LEAF)).notices())
                .singleElement()
                .asString()
                .contains("missing", "'my model.mtl'");
        assertThat(leaf("map_Kd gone.png").notices()).singleElement().asString().contains("missing", "'Material #2'");
        assertThat(leaf("map_Bump gone.png").notices()).isEmpty();
        assertRefused(() -> leaf("map_d gone.png"), "my model.mtl", "'gone.png', which is missing");
        write(folder, "my model.mtl", "newmtl Material #2\nmap_d colour.png");
        assertRefused(() -> open(write(folder, "b.obj", LEAF + "f 1 2 3")), "no texture coordinates");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "f 1 2 5 | the index 5 is out of range",
                "f 1 2 -5 | the index -5 is out of range",
                "f 0 1 2 | the index 0 is out of range",
                "f 1 2 4294967299 | the index 4294967299 is out of range",
                "f 1/1 2/1 3/1 | 0 texture coordinates",
                "f 1 2 | 2 corners",
                "v 1 2 | ends too early",
                "v 0,5 1,5 2,5 | decimals take a point",
                "v nan 0 0 | is not a finite number",
                "v 1e99 0 0 | is not a finite number",
                "w 1 2 3 | is not a statement"
            })
    void aFaultIsNamedWithItsLine(String line, String words) {
        assertRefused(() -> open(write(folder, "bad.obj", CLEAN + line)), "bad.obj: line 7", words);
    }

    @Test
    void linesAreLeftOutWithANotice() throws IOException {
        assertThat(open(write(folder, "a.obj", CLEAN + "l 1 2")).notices())
                .singleElement()
                .asString()
                .contains("lines");
    }
}
