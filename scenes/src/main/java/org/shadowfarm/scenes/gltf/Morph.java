package org.shadowfarm.scenes.gltf;

import java.util.List;
import org.shadowfarm.scenes.Mesh;

/**
 * A primitive's morph targets.
 *
 * @param positions for each target, three offsets per vertex; none where it leaves them alone
 * @param normals likewise
 */
record Morph(List<float[]> positions, List<float[]> normals) {
    static Morph of(Primitive primitive) {
        return new Morph(offsets(primitive, "POSITION"), offsets(primitive, "NORMAL"));
    }

    private static List<float[]> offsets(Primitive primitive, String attribute) {
        return primitive.json().get("targets").list().stream()
                .map(target -> target.get(attribute))
                .map(index -> index.exists() ? finite(primitive.offsets(index), index, attribute) : new float[0])
                .toList();
    }

    /** A broken normal is no reason to refuse a mesh, but a broken position is. */
    private static float[] finite(float[] offsets, Element index, String attribute) {
        float[] clean = Surfaces.withoutNans(offsets);
        if (clean != offsets && attribute.equals("POSITION")) {
            throw index.invalid("holds a number that is NaN or infinite");
        }
        return clean;
    }

    Mesh apply(Mesh mesh, float[] weights) {
        float[] restNormals = mesh.normals();
        return new Mesh(
                mesh.name(),
                displace(mesh.positions(), positions, weights),
                restNormals == null ? null : displace(restNormals, normals, weights),
                mesh.indices(),
                mesh.mask());
    }

    private static float[] displace(float[] rest, List<float[]> targets, float[] weights) {
        float[] result = rest.clone();
        for (int target = 0; target < targets.size(); target++) {
            float[] offsets = targets.get(target);
            if (weights[target] != 0) {
                for (int i = 0; i < offsets.length; i++) {
                    result[i] += weights[target] * offsets[i];
                }
            }
        }
        return result;
    }
}
