package org.shadowfarm.scenes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.shadowfarm.scenes.Fixtures.assertCorners;
import static org.shadowfarm.scenes.Fixtures.open;
import static org.shadowfarm.scenes.Fixtures.write;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lwjgl.BufferUtils;
import org.lwjgl.util.meshoptimizer.MeshOptimizer;

class GltfGeometryTest {
    private static final double[] TRIANGLE = {0, 0, 0, 1, 0, 0, 0, 1, 0};

    @TempDir
    Path folder;

    @Test
    void nodesShareAMeshAndInheritMirroredTransforms() throws IOException {
        Scene scene = Gltf.withTriangle()
                .node("{children: [1], translation: [10, 0, 0], rotation: [0, 0, 0.70710678, 0.70710678]}")
                .node("{mesh: 0, scale: [-2, 1, 1]}")
                .node("{mesh: 0, matrix: [1,0,0,0, 1,1,0,0, 0,0,1,0, 0,0,5,1]}")
                .open(folder);

        assertThat(scene.geometry().meshes()).hasSize(1);
        assertThat(scene.geometry().meshes().get(0).normals()).isNull();
        assertCorners(scene, 1, 10, 0, 0, 10, -2, 0, 9, 0, 0, 0, 0, 5, 1, 0, 5, 1, 1, 5);
    }

    @ParameterizedTest
    @CsvSource({"5, 0 1 2 1 3 2", "6, 0 1 2 0 2 3"})
    void stripsAndFansBecomeLists(int mode, String indices) throws IOException {
        Gltf gltf = new Gltf().node("{mesh: 0}");
        gltf.floats("VEC3", 0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 0);
        gltf.add("meshes", "{primitives: [{attributes: {POSITION: 0}, mode: " + mode + "}]}");

        assertThat(gltf.open(folder).geometry().meshes().get(0).indices())
                .containsExactly(Stream.of(indices.split(" "))
                        .mapToInt(Integer::parseInt)
                        .toArray());
    }

    @Test
    void pointsAndLinesAreLeftOutWithANotice() throws IOException {
        Gltf gltf = Gltf.withTriangle().node("{mesh: 0}").node("{mesh: 1}");
        gltf.add(
                "meshes",
                "{name: 'Wire', primitives: [{attributes: {POSITION: 0}, mode: 0}, {attributes: {POSITION: 0}, mode: 3}]}");
        Scene scene = gltf.open(folder);

        assertCorners(scene, 1, TRIANGLE);
        assertThat(scene.notices()).singleElement().asString().contains("Points and lines", "'Wire'");
    }

    @Test
    void aSparseAccessorReplacesElements() throws IOException {
        Gltf gltf = Gltf.withTriangle().node("{mesh: 0}");
        int where = gltf.view(new byte[] {2});
        int what = gltf.view(Gltf.floatBytes(0, 3, 4));
        gltf.set(
                "/accessors/0/sparse",
                "{count: 1, indices: {bufferView: %d, componentType: 5121}, values: {bufferView: %d}}"
                        .formatted(where, what));

        assertCorners(gltf.open(folder), 1, 0, 0, 0, 1, 0, 0, 0, 3, 4);
    }

    @Test
    void interleavedQuantizedAttributesAreSeparatedAndScaled() throws IOException {
        Gltf gltf = new Gltf().node("{mesh: 0}").set("/extensionsRequired", "['KHR_mesh_quantization']");
        gltf.view(new byte[] {0, 0, 0, 9, 0, 0, 127, 9, -2, 0, 0, 9, 0, -128, 0, 9, 0, 3, 0, 9, 127, 0, 0, 9});
        gltf.set("/bufferViews/0/byteStride", "8");
        gltf.add("accessors", "{bufferView: 0, componentType: 5120, type: 'VEC3', count: 3}");
        gltf.add(
                "accessors",
                "{bufferView: 0, byteOffset: 4, componentType: 5120, normalized: true, type: 'VEC3', count: 3}");
        gltf.add("meshes", "{primitives: [{attributes: {POSITION: 0, NORMAL: 1}}]}");
        Scene scene = gltf.open(folder);

        assertCorners(scene, 1, 0, 0, 0, -2, 0, 0, 0, 3, 0);
        assertThat(scene.geometry().meshes().get(0).normals()).containsExactly(0, 0, 1, 0, -1, 0, 1, 0, 0);
    }

    @Test
    void aMeshoptViewIsDecoded() throws IOException {
        ByteBuffer plain =
                BufferUtils.createByteBuffer(36).put(Gltf.floatBytes(TRIANGLE)).flip();
        ByteBuffer packed = BufferUtils.createByteBuffer(1024);
        byte[] encoded = new byte[(int) MeshOptimizer.meshopt_encodeVertexBuffer(packed, plain, 3, 12)];
        packed.get(encoded);
        Gltf gltf = new Gltf().node("{mesh: 0}");
        gltf.view(encoded);
        gltf.set(
                "/bufferViews/0/extensions/EXT_meshopt_compression",
                "{buffer: 0, byteLength: " + encoded.length + ", byteStride: 12, count: 3, mode: 'ATTRIBUTES'}");
        gltf.add("accessors", "{bufferView: 0, componentType: 5126, type: 'VEC3', count: 3}");
        gltf.add("meshes", "{primitives: [{attributes: {POSITION: 0}}]}");

        assertCorners(gltf.open(folder), 1, TRIANGLE);
    }

    @Test
    void gpuInstancesStayInstances() throws IOException {
        Gltf gltf = Gltf.withTriangle();
        gltf.node("{mesh: 0, scale: [2, 2, 2], extensions: {EXT_mesh_gpu_instancing: {attributes: {TRANSLATION: %d}}}}"
                .formatted(gltf.floats("VEC3", 0, 0, 1, 0, 0, 2)));
        Scene scene = gltf.open(folder);

        assertThat(scene.geometry().meshes()).hasSize(1);
        assertCorners(scene, 1, 0, 0, 2, 2, 0, 2, 0, 2, 2, 0, 0, 4, 2, 0, 4, 0, 2, 4);
    }

    @Test
    void onlyTheDefaultSceneIsShown() throws IOException {
        Scene scene = Gltf.withTriangle()
                .node("{mesh: 0, translation: [5, 5, 5]}")
                .node("{mesh: 0}")
                .set("/scenes", "[{nodes: [0]}, {name: 'Second', nodes: [1]}]")
                .set("/scene", "1")
                .open(folder);

        assertCorners(scene, 1, TRIANGLE);
        assertThat(scene.notices()).singleElement().asString().contains("2 scenes", "'Second'");
    }

    @Test
    void aSkinBlendsItsJointsAndIgnoresItsOwnNode() throws IOException {
        Gltf gltf = Gltf.withTriangle()
                .node("{mesh: 0, skin: 0, translation: [50, 0, 0]}")
                .node("{}")
                .node("{translation: [0, 1, 0]}");
        gltf.set(
                "/meshes/0/primitives/0/attributes/JOINTS_0",
                "" + gltf.bytes("VEC4", 0, 0, 0, 0, 0, 1, 0, 0, 1, 0, 0, 0));
        gltf.set(
                "/meshes/0/primitives/0/attributes/WEIGHTS_0",
                "" + gltf.floats("VEC4", 1, 0, 0, 0, .5, .5, 0, 0, 1, 0, 0, 0));
        int binds = gltf.floats(
                "MAT4", 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, -1, 0,
                1);
        gltf.add("skins", "{joints: [1, 2], inverseBindMatrices: " + binds + "}");
        gltf.animate(
                "lift", "2/translation", "LINEAR", gltf.floats("SCALAR", 0, 1), gltf.floats("VEC3", 0, 1, 0, 0, 1, 2));
        Scene scene = gltf.open(folder);

        assertThat(scene.geometry().deforms(0)).isTrue();
        assertCorners(scene, 0, TRIANGLE);
        assertCorners(scene, 24, 0, 0, 0, 1, 0, 1, 0, 1, 2);
    }

    @Test
    void eachNodeMorphsAMeshByItsOwnWeights() throws IOException {
        Gltf gltf = Gltf.withTriangle().node("{mesh: 0}").node("{mesh: 0}").set("/meshes/0/weights", "[0.25]");
        gltf.set(
                "/meshes/0/primitives/0/targets",
                "[{POSITION: " + gltf.floats("VEC3", 0, 0, 4, 0, 0, 0, 0, 0, 0) + "}]");
        gltf.animate("grow", "1/weights", "LINEAR", gltf.floats("SCALAR", 0, 1), gltf.floats("SCALAR", 0, 1));

        assertCorners(gltf.open(folder), 12, 0, 0, 1, 1, 0, 0, 0, 1, 0, 0, 0, 2, 1, 0, 0, 0, 1, 0);
    }

    @ParameterizedTest
    @CsvSource({
        "a b.bin, a b.bin",
        "a b.bin, a%20b.bin",
        "雲❤.bin, %E9%9B%B2❤.bin",
        "1+1 100%.bin, 1+1 100%.bin",
        "d/x.bin, D\\X.BIN"
    })
    void aBufferIsFoundHoweverItsNameIsSpelled(String name, String uri) throws IOException {
        Gltf gltf = Gltf.withTriangle().node("{mesh: 0}");
        write(folder, name, gltf.buffer());

        assertCorners(open(write(folder, "scene.gltf", gltf.text(uri))), 1, TRIANGLE);
    }

    @Test
    void textWithAByteOrderMarkCrlfAndAnUpperCaseEndingReadsLikeACleanFile() throws IOException {
        String text = "\uFEFF" + Gltf.withTriangle().node("{mesh: 0}").text().replace("\n", "\r\n");
        Scene scene = open(write(folder, "Mein Büro.GLTF", text));

        assertCorners(scene, 1, TRIANGLE);
        assertThat(scene.name()).isEqualTo("Mein Büro");
    }

    @Test
    void theChecksumChangesWithASideFile() throws IOException {
        Path file = write(
                folder, "scene.gltf", Gltf.withTriangle().node("{mesh: 0}").text("data.bin"));
        write(folder, "data.bin", Gltf.floatBytes(TRIANGLE));
        String before = open(file).sha256();
        write(folder, "data.bin", Gltf.floatBytes(0, 0, 0, 2, 0, 0, 0, 1, 0));

        assertThat(open(file).sha256()).hasSize(64).isNotEqualTo(before);
    }
}
