package org.shadowfarm.scenes.bare;

import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shadowfarm.scenes.Mesh;
import org.shadowfarm.scenes.bare.PlyHeader.Element;
import org.shadowfarm.scenes.bare.PlyHeader.NumberType;
import org.shadowfarm.scenes.bare.PlyHeader.Property;
import org.shadowfarm.scenes.input.InputFile;
import org.shadowfarm.scenes.input.Limits;
import org.shadowfarm.scenes.input.Model;
import org.shadowfarm.scenes.input.Notices;

/** Reads Stanford's PLY, as text or binary, with polygons or triangle strips. */
public final class PlyReader {
    private static final int RESTART = -1;

    private final InputFile file;
    private final PlyBody body;
    private final Notices notices;
    private final FloatList positions = new FloatList();
    private final FloatList normals = new FloatList();
    private final IntList indices = new IntList();

    private PlyReader(InputFile file, PlyBody body, Notices notices) {
        this.file = file;
        this.body = body;
        this.notices = notices;
    }

    public static Model read(InputFile file, Notices notices) {
        try (TextLines lines = new TextLines(file, false)) {
            PlyHeader header = PlyHeader.read(lines, file);
            // A mesh has no fewer triangles than faces, and hardly fewer than a third of its vertices.
            header.elements()
                    .forEach(each ->
                            Limits.checkTriangles(each.count() / (each.name().equals("face") ? 1 : 3), file));
            ByteOrder order = header.order();
            PlyBody body = order == null ? new PlyBody.Text(lines, file) : new PlyBody.Binary(file, order);
            PlyReader reader = new PlyReader(file, body, notices);
            header.elements().stream().filter(each -> each.count() > 0).forEach(reader::element);
            body.end();
            return Model.bare(reader.meshes());
        }
    }

    private List<Mesh> meshes() {
        List<Mesh> meshes = new ArrayList<>();
        if (indices.size() > 0) {
            float[] smooth = normals.size() == positions.size() ? normals.toArray() : null;
            meshes.add(new Mesh("mesh", positions.toArray(), smooth, indices.toArray(), null));
        }
        return meshes;
    }

    private void element(Element element) {
        if (element.properties().isEmpty()) {
            throw file.damaged("its element '" + TextLines.shortened(element.name()) + "' has no properties");
        }
        boolean vertices = element.name().equals("vertex");
        boolean strips = element.name().equals("tristrips");
        boolean faces = strips || element.name().equals("face");
        int[] position = Stream.of("x", "y", "z").mapToInt(element::indexOf).toArray();
        int[] normal = Stream.of("nx", "ny", "nz").mapToInt(element::indexOf).toArray();
        boolean hasNormals = IntStream.of(normal).allMatch(index -> index >= 0);
        int corners = faces ? element.indexOf("vertex_indices", "vertex_index") : -1;
        if (vertices && IntStream.of(position).anyMatch(index -> index < 0)) {
            throw file.damaged("its vertices lack x, y or z");
        }
        if (faces && (corners < 0 || element.properties().get(corners).length() == null)) {
            throw file.damaged("its faces lack the list vertex_indices");
        }
        if (element.name().equals("edge")) {
            notices.add("Lines cast no shadow, and are left out.");
        }

        float[] values = new float[element.properties().size()];
        for (long i = 0; i < element.count(); i++) {
            int[] list = record(element, values, corners);
            if (vertices) {
                addPosition(values, position);
                if (hasNormals) {
                    addNormal(values, normal);
                }
            } else if (strips) {
                addStrips(list);
            } else if (faces) {
                addPolygon(list);
            }
        }
    }

    /** Reads one record's numbers into {@code values}, and returns the list at the place {@code wanted}. */
    private int[] record(Element element, float[] values, int wanted) {
        IntList kept = wanted < 0 ? null : new IntList();
        for (int i = 0; i < values.length; i++) {
            Property property = element.properties().get(i);
            NumberType length = property.length();
            if (length == null) {
                values[i] = (float) body.next(property.type());
                continue;
            }
            double count = body.next(length);
            if (!(count >= 0 && count <= Limits.VERTICES)) {
                throw body.error("a list's length is out of range");
            }
            for (int item = 0; item < count; item++) {
                double value = body.next(property.type());
                if (kept != null && i == wanted) {
                    kept.add(vertex(value, element.name().equals("tristrips")));
                }
            }
        }
        body.endRecord();
        return kept == null ? new int[0] : kept.toArray();
    }

    private int vertex(double index, boolean mayRestart) {
        int count = positions.size() / 3;
        if (!(index >= (mayRestart ? RESTART : 0) && index < count && index == Math.rint(index))) {
            throw body.error("the index " + (long) index + " is out of range for " + count + " vertices");
        }
        return (int) index;
    }

    private void addPosition(float[] values, int[] places) {
        for (int place : places) {
            if (!Float.isFinite(values[place])) {
                throw body.error("a vertex is NaN or infinite");
            }
            positions.add(values[place]);
        }
    }

    /** A broken normal becomes zero, which means flat. */
    private void addNormal(float[] values, int[] places) {
        boolean sound = Float.isFinite(values[places[0]] + values[places[1]] + values[places[2]]);
        for (int place : places) {
            normals.add(sound ? values[place] : 0);
        }
    }

    private void addPolygon(int[] corners) {
        if (corners.length < 3 || corners.length > Limits.POLYGON_CORNERS) {
            throw body.error("a face has " + corners.length + " corners, and not 3 to " + Limits.POLYGON_CORNERS);
        }
        for (int corner : Polygons.triangulate(corners, positions)) {
            indices.add(corners[corner]);
        }
        Limits.checkTriangles(indices.size() / 3, file);
    }

    private void addStrips(int[] corners) {
        int length = 0;
        for (int i = 0; i < corners.length; i++) {
            length = corners[i] == RESTART ? 0 : length + 1;
            if (length >= 3) {
                int flip = (length - 3) % 2;
                addPolygon(new int[] {corners[i - 2 + flip], corners[i - 1 - flip], corners[i]});
            }
        }
    }
}
