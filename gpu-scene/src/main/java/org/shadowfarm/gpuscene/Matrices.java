package org.shadowfarm.gpuscene;

import org.joml.Matrix4f;
import org.joml.Matrix4fc;
import org.joml.Matrix4x3f;

/** The layouts in which shaders, drivers and shards take a matrix. */
public final class Matrices {
    private Matrices() {}

    /** GLSL's {@code mat4x3}: four columns, less the last row. */
    static float[] affine(Matrix4fc matrix) {
        return new Matrix4x3f().set(matrix).get(new float[12]);
    }

    public static float[] rowMajor(Matrix4fc matrix) {
        return matrix.transpose(new Matrix4f()).get(new float[16]);
    }
}
