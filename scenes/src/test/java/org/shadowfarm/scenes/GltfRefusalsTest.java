package org.shadowfarm.scenes;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.shadowfarm.scenes.Fixtures.assertAt;
import static org.shadowfarm.scenes.Fixtures.assertRefused;
import static org.shadowfarm.scenes.Fixtures.corners;
import static org.shadowfarm.scenes.Fixtures.open;
import static org.shadowfarm.scenes.Fixtures.write;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.SocketTimeoutException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shadowfarm.scenes.input.Limits;

class GltfRefusalsTest {
    @TempDir
    Path folder;

    private final Gltf gltf = Gltf.withTriangle().node("{mesh: 0}");

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "/nodes/0/children | [0] | cycle",
                "/nodes/0/mesh | 7 | /nodes/0/mesh is 7, an index out of range",
                "/nodes/0/scale | [1, 1e99, 1] | NaN or infinite",
                "/nodes/0/translation | [null, 0, 0] | NaN",
                "/nodes/0/rotation | [0, 0, 0, 0] | NaN",
                "/nodes/0/translation | [1e20, 0, 0] | from the origin",
                "/extensionsRequired | ['ACME_voxels'] | requires the extension ACME_voxels",
                "/asset/version | '1.0' | Export it as glTF 2.0",
                "/scenes | [] | no scene to show",
                "/accessors/0/count | 6 | does not fit",
                "/accessors/0/count | 150000003 | 50000000 triangles",
                "/meshes/0/primitives/0/mode | 1 | no triangles"
            })
    void aFaultIsNamed(String pointer, String value, String words) {
        assertRefused(() -> gltf.set(pointer, value).open(folder), ".glb", words);
    }

    @Test
    void aVertexIndexOutOfRangeIsRefused() {
        gltf.set("/meshes/0/primitives/0/indices", "" + gltf.bytes("SCALAR", 0, 1, 3));

        assertRefused(() -> gltf.open(folder), "3, an index out of range for 3 vertices");
    }

    @Test
    void aNanKeyIsRefusedAtOnceAndNotAtItsFrame() {
        gltf.animate(
                "a", "0/scale", "LINEAR", gltf.floats("SCALAR", 0, 1), gltf.floats("VEC3", 1, 1, 1, 1, Double.NaN, 1));

        assertRefused(() -> gltf.open(folder), "NaN");
    }

    @Test
    void nodesMayNestUpToTheLimit() throws IOException {
        for (int depth = 1; depth < Limits.NODE_DEPTH; depth++) {
            gltf.node("{translation: [0, 0, 1], children: [" + (depth - 1) + "]}");
        }
        assertAt(corners(gltf.open(folder), 1).get(0), 0, 0, Limits.NODE_DEPTH - 1);

        gltf.node("{children: [" + (Limits.NODE_DEPTH - 1) + "]}");
        assertRefused(() -> gltf.open(folder), "nested more than 1000 deep");
    }

    @Test
    void tooManyInstancesAreRefusedByTheirCount() {
        int many = gltf.add("accessors", "{componentType: 5126, type: 'VEC3', count: " + (Limits.INSTANCES + 1) + "}");
        gltf.set("/nodes/0/extensions/EXT_mesh_gpu_instancing/attributes/TRANSLATION", "" + many);

        assertRefused(() -> gltf.open(folder), "4000000 instances");
    }

    @Test
    void noUriIsFetched() throws IOException {
        try (ServerSocket server = new ServerSocket(0, 8, InetAddress.getLoopbackAddress())) {
            for (String start : List.of("http://", "ftp://", "//", "file://", "jar:http://")) {
                Path file = write(
                        folder, "remote.gltf", gltf.text(start + "127.0.0.1:" + server.getLocalPort() + "/a.bin"));
                assertRefused(() -> open(file), "nothing is ever fetched from a network");
            }
            server.setSoTimeout(1);
            assertThatThrownBy(server::accept).isInstanceOf(SocketTimeoutException.class);
        }
    }

    @Test
    void whatIsNoWholeSceneFileIsRefusedByName() throws IOException {
        Path cut = write(folder, "cut.glb", Arrays.copyOf(gltf.glb(), 100));

        assertRefused(() -> open(cut), "cut.glb", "truncated");
        assertRefused(() -> open(write(folder, "empty.gltf", "")), "empty.gltf");
        assertRefused(() -> open(folder.resolve("absent.glb")), "absent.glb", "no such file");
        assertRefused(() -> open(folder), "a folder");
        assertRefused(() -> open(write(folder, "model.fbx", "x")), "model.fbx", "Import it into Blender");
    }
}
