package org.shadowfarm.scenes.bare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.shadowfarm.scenes.Mesh;
import org.shadowfarm.scenes.input.InputFile;
import org.shadowfarm.scenes.input.Limits;
import org.shadowfarm.scenes.input.Model;
import org.shadowfarm.scenes.input.Notices;

/** Reads Wavefront OBJ. All solid faces make one mesh, and each material with holes another. */
public final class ObjReader {
    /** Statements that change no surface. */
    private static final Set<String> HARMLESS = Set.of(
            "g",
            "o",
            "s",
            "mg",
            "vp",
            "vc",
            "lod",
            "bevel",
            "c_interp",
            "d_interp",
            "maplib",
            "usemap",
            "ctech",
            "stech",
            "cstype",
            "deg",
            "bmat",
            "step",
            "parm",
            "trim",
            "hole",
            "scrv",
            "sp",
            "con",
            "end");

    private static final String NOT_FACES = "Points, lines and free-form curves and surfaces are left out.";

    private final InputFile file;
    private final Notices notices;
    private final TextLines lines;
    private final MtlLibrary materials;
    private final ObjVertices vertices = new ObjVertices();
    /** For each material's name, its triangles' corners: see {@link ObjVertices#mesh}. */
    private final Map<String, IntList> corners = new LinkedHashMap<>();

    private String material = "";
    private long triangles;

    private ObjReader(InputFile file, TextLines lines, Notices notices) {
        this.file = file;
        this.lines = lines;
        this.notices = notices;
        this.materials = new MtlLibrary(file, notices);
    }

    public static Model read(InputFile file, Notices notices) {
        try (TextLines lines = new TextLines(file, true)) {
            ObjReader reader = new ObjReader(file, lines, notices);
            while (lines.next()) {
                reader.statement();
            }
            return Model.bare(reader.meshes());
        }
    }

    private void statement() {
        switch (lines.keyword()) {
            case "v" -> vertices.addPosition(lines);
            case "vt" -> vertices.addCoordinate(lines);
            case "vn" -> vertices.addNormal(lines);
            case "f", "fo" -> face();
            case "usemtl" -> material = lines.rest(1);
            case "mtllib" -> materials.load(lines.rest(1));
            case "p", "l", "curv", "curv2", "surf" -> notices.add(NOT_FACES);
            default -> {
                String keyword = lines.keyword();
                // Garbage may be all that is left of a vertex, without which every later index would be off by one.
                if (!keyword.matches("[a-z_]{2,20}") && !HARMLESS.contains(keyword)) {
                    throw lines.error("'" + TextLines.shortened(lines.word(0)) + "' is not a statement of OBJ");
                }
                if (!HARMLESS.contains(keyword)) {
                    notices.add("These OBJ statements are ignored", keyword);
                }
            }
        }
    }

    private void face() {
        int count = lines.size() - 1;
        if (count < 3 || count > Limits.POLYGON_CORNERS) {
            throw lines.error("a face has " + count + " corners, and not 3 to " + Limits.POLYGON_CORNERS);
        }
        int[][] polygon = new int[count][];
        int[] positions = new int[count];
        Arrays.setAll(polygon, i -> vertices.corner(lines.word(i + 1), lines));
        Arrays.setAll(positions, i -> polygon[i][0]);
        int[] order = Polygons.triangulate(positions, vertices.positions());
        triangles += order.length / 3;
        Limits.checkTriangles(triangles, file);
        for (int corner : order) {
            IntList list = corners.computeIfAbsent(material, unused -> new IntList());
            for (int index : polygon[corner]) {
                list.add(index);
            }
        }
    }

    private List<Mesh> meshes() {
        List<Mesh> meshes = new ArrayList<>();
        List<IntList> solid = new ArrayList<>();
        corners.forEach((name, list) -> materials
                .cutout(name)
                .ifPresentOrElse(
                        cutout -> meshes.add(file.validated(
                                "material '" + name + "'", () -> vertices.mesh(name, List.of(list), cutout))),
                        () -> solid.add(list)));
        if (!solid.isEmpty()) {
            meshes.add(0, vertices.mesh("solid", solid, null));
        }
        return meshes;
    }
}
