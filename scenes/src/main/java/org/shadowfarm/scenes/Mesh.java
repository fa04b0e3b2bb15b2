package org.shadowfarm.scenes;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One triangle list with one material. It is never empty, and all its numbers are finite. Nobody changes its arrays.
 *
 * @param positions x, y, z per vertex
 * @param normals x, y, z per vertex, not necessarily of unit length; null, or a zero normal, means flat shading
 * @param indices three vertices per triangle
 * @param mask null where the surface has no holes
 */
public record Mesh(
        String name,
        float[] positions,
        float @Nullable [] normals,
        int[] indices,
        @Nullable AlphaMask mask) {
    public Mesh {
        if (indices.length == 0 || indices.length % 3 != 0 || positions.length % 3 != 0) {
            throw new IllegalArgumentException("mesh '" + name + "' is not a list of whole triangles");
        }
        if ((normals != null && normals.length != positions.length)
                || (mask != null && mask.coordinates().length != positions.length)) {
            throw new IllegalArgumentException("the attributes of mesh '" + name + "' differ in length");
        }
        int vertices = positions.length / 3;
        for (int index : indices) {
            if (index < 0 || index >= vertices) {
                throw new IllegalArgumentException("mesh '" + name + "' has the index "
                        + Integer.toUnsignedString(index) + ", out of range for its " + vertices + " vertices");
            }
        }
        if (!allFinite(positions) || (normals != null && !allFinite(normals))) {
            throw new IllegalArgumentException("mesh '" + name + "' has a vertex that is NaN or infinite");
        }
    }

    public int triangleCount() {
        return indices.length / 3;
    }

    public int vertexCount() {
        return positions.length / 3;
    }

    static boolean allFinite(float[] values) {
        for (float value : values) {
            if (!Float.isFinite(value)) {
                return false;
            }
        }
        return true;
    }

    /** Solid, and shaded flat. */
    public static Mesh flat(String name, float[] positions, int[] indices) {
        return new Mesh(name, positions, null, indices, null);
    }

    /** Other triangles, over vertices whose positions, normals and mask coordinates {@code vertices} makes from these. */
    public Mesh remeshed(UnaryOperator<float[]> vertices, int[] newIndices) {
        return new Mesh(
                name,
                vertices.apply(positions),
                normals == null ? null : vertices.apply(normals),
                newIndices,
                mask == null ? null : new AlphaMask(mask.texture(), vertices.apply(mask.coordinates()), mask.cutoff()));
    }
}
