package org.shadowfarm.scenes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.shadowfarm.scenes.Fixtures.assertRefused;
import static org.shadowfarm.scenes.Fixtures.cornerImage;
import static org.shadowfarm.scenes.Fixtures.isSolidAt;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GltfMaterialsTest {
    @TempDir
    Path folder;

    /** The unit square, with the image upright on it. */
    private Gltf square(String mode, String texture, String sampler) throws IOException {
        Gltf gltf = new Gltf().node("{mesh: 0}");
        gltf.floats("VEC3", 0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 0);
        gltf.floats("VEC2", 0, 1, 1, 1, 0, 0, 1, 0);
        gltf.add("meshes", "{primitives: [{attributes: {POSITION: 0, TEXCOORD_0: 1}, mode: 5, material: 0}]}");
        gltf.add(
                "materials",
                "{name: 'Leaf', alphaMode: '%s', pbrMetallicRoughness: {baseColorTexture: {index: 0, %s}}}"
                        .formatted(mode, texture));
        gltf.add("textures", "{source: 0, sampler: 0}");
        gltf.add("samplers", sampler);
        gltf.add("images", "{bufferView: " + gltf.view(cornerImage("png", true)) + "}");
        return gltf;
    }

    private Gltf square(String mode) throws IOException {
        return square(mode, "texCoord: 0", "{}");
    }

    /** Top left, top right, bottom left, bottom right. */
    private static String quarters(Scene scene) {
        StringBuilder solid = new StringBuilder();
        for (int i = 0; i < 4; i++) {
            solid.append(isSolidAt(scene, i % 2 == 0 ? 0.26 : 0.76, i < 2 ? 0.75 : 0.25) ? 'X' : '.');
        }
        return solid.toString();
    }

    @ParameterizedTest
    @CsvSource({"OPAQUE, XXXX", "MASK, X...", "BLEND, X..."})
    void alphaCutsHolesInMaskAndBlend(String mode, String solid) throws IOException {
        assertThat(quarters(square(mode).open(folder))).isEqualTo(solid);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "offset: [0.5, 0] | 10497 | .X..",
                "offset: [-1, 0] | 33071 | XX..",
                "offset: [1, 0] | 33648 | .X..",
                "offset: [1, 0] | 10497 | X...",
                "scale: [0.4, 1], offset: [0.1, 0] | 10497 | XX..",
                // (u, v) becomes (v, 1 - u).
                "rotation: 1.5707963, offset: [0, 1] | 10497 | .X.."
            })
    void theTextureTransformAndTheWrapModePlaceTheHoles(String transform, int wrap, String solid) throws IOException {
        Gltf gltf = square("MASK", "extensions: {KHR_texture_transform: {" + transform + "}}", "{wrapS: " + wrap + "}");

        assertThat(quarters(gltf.open(folder))).isEqualTo(solid);
    }

    @ParameterizedTest
    @CsvSource({"MASK, X...", "BLEND, ...."})
    void blendIgnoresTheCutoff(String mode, String solid) throws IOException {
        Gltf gltf = square(mode)
                .set("/materials/0/alphaCutoff", "0.2")
                .set("/materials/0/pbrMetallicRoughness/baseColorFactor", "[1, 1, 1, 0.4]");

        assertThat(quarters(gltf.open(folder))).isEqualTo(solid);
    }

    @Test
    void aMissingImageMattersOnlyIfItCutsHoles() throws IOException {
        String gone = "[{uri: 'gone.png'}]";

        assertThat(square("OPAQUE").set("/images", gone).open(folder).notices()).isEmpty();
        assertThat(square("BLEND").set("/images", gone).open(folder).notices())
                .singleElement()
                .asString()
                .contains("missing", "'Leaf'");
        assertRefused(() -> square("MASK").set("/images", gone).open(folder), "'Leaf'", "'gone.png' is missing");
    }
}
