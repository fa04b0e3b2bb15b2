package org.shadowfarm.gpuscene;

import org.joml.Matrix4fc;
import org.joml.Vector3f;
import org.joml.Vector3fc;
import org.shadowfarm.scenes.Mesh;

/** An axis-aligned box. */
public record Box(Vector3fc min, Vector3fc max) {
    public static final Box EMPTY =
            new Box(new Vector3f(Float.POSITIVE_INFINITY), new Vector3f(Float.NEGATIVE_INFINITY));

    static Box around(Mesh mesh) {
        Vector3f min = new Vector3f(EMPTY.min);
        Vector3f max = new Vector3f(EMPTY.max);
        Vector3f vertex = new Vector3f();
        float[] positions = mesh.positions();
        for (int index : mesh.indices()) {
            vertex.set(positions[3 * index], positions[3 * index + 1], positions[3 * index + 2]);
            min.min(vertex);
            max.max(vertex);
        }
        return new Box(min, max);
    }

    public Box union(Box other) {
        return new Box(min.min(other.min, new Vector3f()), max.max(other.max, new Vector3f()));
    }

    /** The box around this one's image. */
    public Box transformed(Matrix4fc matrix) {
        Vector3f least = new Vector3f();
        Vector3f greatest = new Vector3f();
        matrix.transformAab(min, max, least, greatest);
        return new Box(least, greatest);
    }

    /** Infinite for the empty box. */
    public float diagonal() {
        return min.distance(max);
    }
}
