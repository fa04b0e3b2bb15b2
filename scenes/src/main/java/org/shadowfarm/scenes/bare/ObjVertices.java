package org.shadowfarm.scenes.bare;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.shadowfarm.scenes.AlphaMask;
import org.shadowfarm.scenes.Mesh;
import org.shadowfarm.scenes.input.Limits;

/** OBJ's three lists, which it indexes separately, and the meshes with one index per corner that come of them. */
final class ObjVertices {
    private static final int NONE = -1;

    /** How many vertices at one position are tried for a match. Missing one costs only memory. */
    private static final int MATCHES_TRIED = 16;

    private final FloatList positions = new FloatList();
    private final FloatList coordinates = new FloatList();
    private final FloatList normals = new FloatList();

    FloatList positions() {
        return positions;
    }

    void addPosition(TextLines line) {
        requireRoom(positions.size() / 3, line);
        for (int axis = 1; axis <= 3; axis++) {
            positions.add(line.number(axis));
        }
    }

    /** A broken one is refused later, if it turns out to place holes. */
    void addCoordinate(TextLines line) {
        requireRoom(coordinates.size() / 2, line);
        coordinates.add(line.numberOrBroken(1));
        coordinates.add(line.size() > 2 ? line.numberOrBroken(2) : 0);
    }

    /** Exporters write NaN for the normals of degenerate faces. Those become zero, which means flat. */
    void addNormal(TextLines line) {
        requireRoom(normals.size() / 3, line);
        float[] normal = {line.numberOrBroken(1), line.numberOrBroken(2), line.numberOrBroken(3)};
        for (float component : normal) {
            normals.add(Float.isNaN(normal[0] + normal[1] + normal[2]) ? 0 : component);
        }
    }

    /** The indices of position, texture coordinate and normal in a word such as 7/2/-1, from 0. */
    int[] corner(String word, TextLines line) {
        String[] parts = word.split("/", 3);
        return new int[] {
            index(parts[0], positions.size() / 3, "vertices", line),
            parts.length < 2 || parts[1].isEmpty()
                    ? NONE
                    : index(parts[1], coordinates.size() / 2, "texture coordinates", line),
            parts.length < 3 || parts[2].isEmpty() ? NONE : index(parts[2], normals.size() / 3, "normals", line)
        };
    }

    /** Joins lists that hold the three indices of each triangle's three corners. */
    Mesh mesh(String name, List<IntList> lists, @Nullable Cutout cutout) {
        int[] indices = new int[lists.stream().mapToInt(list -> list.size() / 3).sum()];
        int[] latestAtPosition = new int[positions.size() / 3];
        Arrays.fill(latestAtPosition, NONE);
        // Four numbers for each of the mesh's vertices: its three indices, and the vertex before it at its position.
        IntList made = new IntList();
        int next = 0;
        for (IntList list : lists) {
            for (int i = 0; i < list.size(); i += 3) {
                int position = list.get(i);
                int coordinate = cutout == null ? NONE : list.get(i + 1);
                int vertex = find(made, latestAtPosition[position], coordinate, list.get(i + 2));
                if (vertex == NONE) {
                    vertex = made.size() / 4;
                    made.add(position);
                    made.add(coordinate);
                    made.add(list.get(i + 2));
                    made.add(latestAtPosition[position]);
                    latestAtPosition[position] = vertex;
                }
                indices[next++] = vertex;
            }
        }
        return new Mesh(
                name,
                gather(positions, made, 0),
                normals.size() == 0 ? null : gather(normals, made, 2),
                indices,
                cutout == null ? null : mask(made, cutout));
    }

    private static int find(IntList made, int latest, int coordinate, int normal) {
        int vertex = latest;
        for (int tried = 0; vertex != NONE && tried < MATCHES_TRIED; tried++) {
            if (made.get(4 * vertex + 1) == coordinate && made.get(4 * vertex + 2) == normal) {
                return vertex;
            }
            vertex = made.get(4 * vertex + 3);
        }
        return NONE;
    }

    private static float[] gather(FloatList source, IntList made, int which) {
        float[] values = new float[made.size() / 4 * 3];
        for (int i = 0; i < values.length; i++) {
            int index = made.get(i / 3 * 4 + which);
            values[i] = index == NONE ? 0 : source.get(3 * index + i % 3);
        }
        return values;
    }

    private AlphaMask mask(IntList made, Cutout cutout) {
        float[] values = new float[made.size() / 4 * 3];
        for (int vertex = 0; vertex < made.size() / 4; vertex++) {
            if (cutout.hasImage()) {
                int index = made.get(4 * vertex + 1);
                if (index == NONE) {
                    throw new IllegalArgumentException(
                            "an image cuts its holes, but a face has no texture coordinates");
                }
                values[3 * vertex] = cutout.placement().u(coordinates.get(2 * index));
                values[3 * vertex + 1] = cutout.placement().v(coordinates.get(2 * index + 1));
            }
            values[3 * vertex + 2] = cutout.multiplier();
        }
        return new AlphaMask(cutout.texture(), values, Cutout.CUTOFF);
    }

    private static int index(String text, int count, String kind, TextLines line) {
        long written = line.integer(text);
        long index = written < 0 ? count + written : written - 1;
        if (index < 0 || index >= count) {
            throw line.error("the index " + written + " is out of range, with " + count + " " + kind + " so far");
        }
        return (int) index;
    }

    private static void requireRoom(int count, TextLines line) {
        if (count >= Limits.VERTICES) {
            throw line.error("there are more than " + Limits.VERTICES + " vertices, which is the limit");
        }
    }
}
