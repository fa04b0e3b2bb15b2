package org.shadowfarm.scenes.gltf;

import java.util.ArrayList;
import java.util.List;
import org.joml.Matrix3f;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Matrix4f;
import org.joml.Vector3f;
import org.shadowfarm.scenes.Mesh;

/** Linear blend skinning of one primitive. The result is in world space: glTF ignores a skinned node's transform. */
final class Skin {
    private final List<Node> joints;
    private final List<Matrix4dc> inverseBinds = new ArrayList<>();
    private final List<Influences> sets = new ArrayList<>();

    /** Four joints and their weights per vertex. */
    private record Influences(float[] joints, float[] weights) {}

    Skin(Element skin, Primitive primitive, Hierarchy hierarchy, Accessors accessors) {
        joints = skin.get("joints").list().stream().map(hierarchy::node).toList();
        Element matrices = skin.get("inverseBindMatrices");
        float[] values = matrices.exists() ? accessors.floats(matrices, 16) : null;
        if (joints.isEmpty() || (values != null && values.length < 16L * joints.size())) {
            throw skin.invalid("lacks joints, or an inverse bind matrix for each");
        }
        for (int joint = 0; joint < joints.size(); joint++) {
            inverseBinds.add(values == null ? new Matrix4d() : Node.affine(values, 16 * joint));
        }
        for (int set = 0; primitive.has("JOINTS_" + set); set++) {
            Influences influences =
                    new Influences(primitive.attribute("JOINTS_" + set, 4), primitive.attribute("WEIGHTS_" + set, 4));
            for (int i = 0; i < influences.joints.length; i++) {
                float joint = influences.joints[i];
                if (influences.weights[i] != 0 && !(joint >= 0 && joint < joints.size())) {
                    throw primitive.json().invalid("has a joint index out of range for " + skin.pointer());
                }
            }
            sets.add(influences);
        }
    }

    boolean moves() {
        return joints.stream().anyMatch(Node::moves);
    }

    Mesh apply(Mesh mesh, Node.Snapshot snapshot) {
        Matrix4f[] palette = new Matrix4f[joints.size()];
        for (int joint = 0; joint < palette.length; joint++) {
            palette[joint] =
                    new Matrix4f(snapshot.toWorld(joints.get(joint)).mul(inverseBinds.get(joint), new Matrix4d()));
        }
        float[] positions = mesh.positions().clone();
        float[] restNormals = mesh.normals();
        float[] normals = restNormals == null ? null : restNormals.clone();
        Matrix4f blended = new Matrix4f();
        Matrix3f cofactors = new Matrix3f();
        Vector3f vector = new Vector3f();
        for (int vertex = 0; vertex < mesh.vertexCount(); vertex++) {
            blend(palette, vertex, blended);
            store(blended.transformPosition(load(positions, vertex, vector)), positions, vertex);
            if (normals != null) {
                blended.cofactor3x3(cofactors)
                        .transform(load(normals, vertex, vector))
                        .normalize();
                store(vector.isFinite() ? vector : vector.zero(), normals, vertex);
            }
        }
        return new Mesh(mesh.name(), positions, normals, mesh.indices(), mesh.mask());
    }

    /** Weights are scaled to sum to one, which quantized ones miss. A vertex without any follows the first joint. */
    private void blend(Matrix4f[] palette, int vertex, Matrix4f result) {
        result.zero();
        float total = 0;
        for (Influences set : sets) {
            for (int i = 4 * vertex; i < 4 * vertex + 4; i++) {
                if (set.weights[i] != 0) {
                    result.fma4x3(palette[(int) set.joints[i]], set.weights[i]);
                    total += set.weights[i];
                }
            }
        }
        if (total == 0) {
            result.set(palette[0]);
        } else {
            result.scaleLocal(1 / total);
        }
    }

    private static Vector3f load(float[] values, int vertex, Vector3f into) {
        return into.set(values[3 * vertex], values[3 * vertex + 1], values[3 * vertex + 2]);
    }

    private static void store(Vector3f vector, float[] values, int vertex) {
        values[3 * vertex] = vector.x;
        values[3 * vertex + 1] = vector.y;
        values[3 * vertex + 2] = vector.z;
    }
}
