package org.shadowfarm.scenes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.shadowfarm.scenes.Fixtures.cornerImage;
import static org.shadowfarm.scenes.Fixtures.open;
import static org.shadowfarm.scenes.Fixtures.write;
import static org.shadowfarm.scenes.Packing.utf8;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import org.shadowfarm.common.Scratch;
import org.shadowfarm.common.ShadowfarmException;

/** Every damaged file either loads as a usable scene, or is refused in words that name it. */
class DamagedFilesTest {
    private static final Pattern VALUE = Pattern.compile("-?\\d+(\\.\\d+)?|\"[^\"]{1,40}\"");
    private static final List<String> ODD_VALUES = List.of(
            "-1",
            "0",
            "1",
            "2",
            "3",
            "7",
            "0.5",
            "255",
            "65536",
            "2147483647",
            "4294967296",
            "1e30",
            "1e-40",
            "1e999",
            "NaN",
            "null",
            "true",
            "\"\"",
            "[]",
            "{}",
            "[0]",
            "\"VEC4\"",
            "\"\\u0000\"",
            "5121",
            "5125",
            "");

    private static final Sample OBJ = new Sample(
            "a.obj",
            utf8(
                    "mtllib a.mtl\nv 0 0 0\nv 2 0 0\nv 1 0.5 0\nv 0 2 0\nvt 0 1\nvn 0 0 1\nusemtl m\nf 2/1/1 3/1/1 4/1/1 -4/1/1\n"));
    private static final Sample MTL = new Sample(
            "a.mtl", utf8("newmtl m\nd 1\nTr 0\nmap_d -o 0 0 -s 1 1 -mm 0 1 a.png\nmap_Kd -clamp on a.png\n"));

    record Sample(String name, byte[] content) {
        @Override
        public String toString() {
            return name;
        }
    }

    private static Gltf everything() throws IOException {
        Gltf gltf = Gltf.withTriangle()
                .node("{mesh: 0, skin: 0}")
                .node("{children: [2]}")
                .node("{mesh: 0, scale: [1, 2, 3]}")
                .rig();
        gltf.set(
                "/meshes/0/primitives",
                "[{attributes: {POSITION: 0, NORMAL: 0, TEXCOORD_0: %d, JOINTS_0: %d, WEIGHTS_0: %d}, indices: %d, material: 0, targets: [{POSITION: 0}]}]"
                        .formatted(
                                gltf.floats("VEC2", 0, 0, 1, 0, 0, 1),
                                gltf.bytes("VEC4", 0, 1, 0, 0, 0, 1, 0, 0, 1, 0, 0, 0),
                                gltf.floats("VEC4", 1, 0, 0, 0, .5, .5, 0, 0, 1, 0, 0, 0),
                                gltf.bytes("SCALAR", 0, 1, 2)));
        gltf.set(
                "/accessors/0/sparse",
                "{count: 1, indices: {bufferView: 4, componentType: 5121}, values: {bufferView: 0}}");
        gltf.set("/nodes/2/extensions/EXT_mesh_gpu_instancing/attributes/TRANSLATION", "0");
        gltf.add("skins", "{joints: [1, 2]}");
        gltf.add(
                "materials",
                "{alphaMode: 'MASK', alphaCutoff: 0.5, pbrMetallicRoughness: {baseColorTexture: {index: 0}}}");
        gltf.add("textures", "{source: 0}");
        gltf.add("images", "{bufferView: " + gltf.view(cornerImage("png", true)) + "}");
        int times = gltf.floats("SCALAR", 0, 0.125, 0.25);
        return gltf.animate("a", "1/translation", "LINEAR", times, 0)
                .animate("b", "2/weights", "STEP", times, times)
                .animate("c", "1/rotation", "LINEAR", times, 3);
    }

    private static List<Sample> texts() throws IOException {
        return List.of(
                new Sample("a.gltf", utf8(everything().text())), OBJ, MTL, new Sample("a.ply", utf8(PlyTest.TEXT)));
    }

    @Provide
    Arbitrary<Sample> textSamples() throws IOException {
        return Arbitraries.of(texts());
    }

    @Provide
    Arbitrary<Sample> allSamples() throws IOException {
        Map<String, byte[]> packed = Map.of("top/a.ply", utf8(PlyTest.TEXT));
        List<Sample> samples = new ArrayList<>(texts());
        samples.add(new Sample("a.glb", everything().glb()));
        samples.add(new Sample("a.png", cornerImage("png", true)));
        samples.add(new Sample("b.ply", PlyTest.binary(ByteOrder.LITTLE_ENDIAN, "\n")));
        samples.add(new Sample("a.zip", Packing.zip(packed)));
        samples.add(new Sample("a.tar", Arrays.copyOf(Packing.tar(packed), 1024)));
        samples.add(new Sample("a.tar.gz", Packing.compress("gz", Packing.tar(packed))));
        samples.add(new Sample("a.ply.xz", Packing.compress("xz", utf8(PlyTest.TEXT))));
        return Arbitraries.of(samples);
    }

    @Property(seed = "1")
    void undamagedSamplesLoad(@ForAll("allSamples") Sample sample) throws IOException {
        assertThat(loads(sample.name, sample.content)).isTrue();
    }

    @Property(tries = 1200, seed = "2", shrinking = ShrinkingMode.OFF)
    void changedBytesGiveALoadOrAClearError(@ForAll("allSamples") Sample sample, @ForAll Random random)
            throws IOException {
        byte[] content = sample.content.clone();
        for (int changes = random.nextInt(3); changes >= 0; changes--) {
            content[random.nextInt(content.length)] ^=
                    (byte) (random.nextBoolean() ? 1 << random.nextInt(8) : random.nextInt());
        }
        loads(sample.name, content);
    }

    @Property(tries = 300, seed = "3", shrinking = ShrinkingMode.OFF)
    void aLostEndGivesALoadOrAClearError(@ForAll("allSamples") Sample sample, @ForAll Random random)
            throws IOException {
        loads(sample.name, Arrays.copyOf(sample.content, random.nextInt(sample.content.length)));
    }

    @Property(tries = 2000, seed = "4", shrinking = ShrinkingMode.OFF)
    void anOddValueGivesALoadOrAClearError(@ForAll("textSamples") Sample sample, @ForAll Random random)
            throws IOException {
        String text = new String(sample.content, StandardCharsets.UTF_8);
        List<MatchResult> values = VALUE.matcher(text).results().toList();
        MatchResult value = values.get(random.nextInt(values.size()));
        String odd = ODD_VALUES.get(random.nextInt(ODD_VALUES.size()));
        loads(sample.name, utf8(text.substring(0, value.start()) + odd + text.substring(value.end())));
    }

    /** Fails on any third outcome. A material or an image is read through the OBJ file that uses it. */
    private static boolean loads(String name, byte[] content) throws IOException {
        try (Scratch scratch = new Scratch()) {
            boolean ofObj = name.matches(".*(obj|mtl|png)");
            if (ofObj) {
                write(scratch.folder(), "a.png", cornerImage("png", true));
                for (Sample sample : List.of(OBJ, MTL)) {
                    write(scratch.folder(), sample.name, sample.content);
                }
            }
            Path file = write(scratch.folder(), name, content).resolveSibling(ofObj ? "a.obj" : name);
            try {
                Scene scene = open(file);
                assertThat(scene.geometry().meshes()).isNotEmpty();
                for (int frame : List.of(0, 2, 6)) {
                    assertThat(scene.geometry().poseAt(frame).instances()).isNotEmpty();
                    scene.trajectories()
                            .forEach(each -> assertThat(each.viewAt(frame)
                                            .camera()
                                            .toWorld()
                                            .isFinite())
                                    .isTrue());
                }
                return true;
            } catch (ShadowfarmException refusal) {
                assertThat(refusal.kind()).isEqualTo(ShadowfarmException.Kind.BAD_INPUT);
                assertThat(refusal.getMessage())
                        .startsWith(file.toString())
                        .endsWith(".")
                        .doesNotContain("Exception", "java.");
                return false;
            }
        }
    }
}
