package org.shadowfarm.scenes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.shadowfarm.scenes.Fixtures.assertCorners;
import static org.shadowfarm.scenes.Fixtures.assertRefused;
import static org.shadowfarm.scenes.Fixtures.open;
import static org.shadowfarm.scenes.Fixtures.write;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlyTest {
    private static final String HEADER = """
            ply
            format %s 1.0
            comment from C:\\scans\\
            element vertex 4
            property float x
            property uchar red
            property float y
            property double z
            element %s 1
            property list uchar int vertex_indices
            property short flags
            end_header
            """;
    static final String TEXT = HEADER.formatted("ascii", "face") + "0 9 0 0\n1 9 0 0\n1 9 1 0\n0 9 1 0\n4 0 1 2 3 7\n";
    private static final double[] SQUARE = {0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 0, 0, 1, 1, 0, 0, 1, 0};

    @TempDir
    Path folder;

    static byte[] binary(ByteOrder order, String lineEnd) {
        String format = order.equals(ByteOrder.BIG_ENDIAN) ? "binary_big_endian" : "binary_little_endian";
        byte[] header = HEADER.formatted(format, "face").replace("\n", lineEnd).getBytes(StandardCharsets.UTF_8);
        ByteBuffer file =
                ByteBuffer.allocate(header.length + 4 * 17 + 19).order(order).put(header);
        for (int i = 0; i < 4; i++) {
            file.putFloat(i % 3 == 0 ? 0 : 1)
                    .put((byte) 10)
                    .putFloat(i < 2 ? 0 : 1)
                    .putDouble(0);
        }
        return file.put((byte) 4)
                .putInt(0)
                .putInt(1)
                .putInt(2)
                .putInt(3)
                .putShort((short) 7)
                .array();
    }

    @Test
    void textAndBothByteOrdersAgreeWithAnyLineEnding() throws IOException {
        for (String lineEnd : List.of("\n", "\r\n")) {
            String name = lineEnd.length() + ".PLY";
            assertCorners(open(write(folder, "t" + name, "\uFEFF" + TEXT.replace("\n", lineEnd))), 1, SQUARE);
            assertCorners(open(write(folder, "b" + name, binary(ByteOrder.BIG_ENDIAN, lineEnd))), 1, SQUARE);
            assertCorners(open(write(folder, "l" + name, binary(ByteOrder.LITTLE_ENDIAN, lineEnd))), 1, SQUARE);
        }
    }

    @Test
    void stripsAlternateAndRestart() throws IOException {
        String strips = TEXT.replace("face", "tristrips").replace("4 0 1 2 3 7", "8 0 1 3 2 -1 1 2 0 7");

        assertThat(open(write(folder, "a.ply", strips))
                        .geometry()
                        .meshes()
                        .get(0)
                        .indices())
                .containsExactly(0, 1, 3, 3, 1, 2, 1, 2, 0);
    }

    @Test
    void normalsAreKept() throws IOException {
        String text = TEXT.replace("uchar red", "float nz\nproperty float nx\nproperty float ny")
                .replace(" 9 ", " 1 0 0 ");

        assertThat(open(write(folder, "a.ply", text)).geometry().meshes().get(0).normals())
                .containsExactly(0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1);
    }

    @ParameterizedTest
    @CsvSource({
        "4 0 1 2 3 7, 4 0 1 2 4 7, line 17: the index 4 is out of range",
        "4 0 1 2 3 7, 3 0 1 2 3 7, line 17: there are 6 numbers",
        "1 9 1 0, 1 9 nan 0, line 15: a vertex is NaN",
        "face 1, face 2, truncated",
        "face 1, face 0, more than its header declares",
        "face 1, face 50000001, 50000000 triangles",
        "float y, float why, lack x",
        "double, quad, not a type"
    })
    void aFaultIsNamed(String sound, String broken, String words) {
        assertRefused(() -> open(write(folder, "bad.ply", TEXT.replace(sound, broken))), "bad.ply", words);
    }

    @ParameterizedTest
    @CsvSource({"-1, truncated", "5, more than its header declares"})
    void aBinaryFileHasToHaveItsDeclaredLength(int change, String words) {
        byte[] whole = binary(ByteOrder.LITTLE_ENDIAN, "\n");

        assertRefused(() -> open(write(folder, "bad.ply", Arrays.copyOf(whole, whole.length + change))), words);
    }
}
