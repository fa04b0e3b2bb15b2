package org.shadowfarm.scenes.probe;

import java.util.ArrayList;
import java.util.List;
import org.joml.Matrix4f;
import org.joml.Vector3f;
import org.shadowfarm.scenes.Camera;
import org.shadowfarm.scenes.Lens;

/**
 * What a camera sees, on a coarse grid that reaches the image's edges.
 *
 * @param cells those in which something is hit, row by row; a hit's distance is its depth
 */
public record Sight(int columns, int rows, List<Cell> cells) {
    public record Cell(int column, int row, Hit hit) {}

    /** Casts about {@code rays} rays into an image of this width / height. */
    public static Sight of(World world, Camera camera, float aspect, int rays) {
        int rows = (int) Math.max(2, Math.min(rays / 2, Math.round(Math.sqrt(rays / aspect))));
        int columns = rays / rows;
        Lens lens = camera.lens();
        Matrix4f projection = lens.projection(aspect);
        List<Cell> cells = new ArrayList<>();
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                float x = 2f * column / (columns - 1) - 1;
                float y = 1 - 2f * row / (rows - 1);
                // A pinhole's shift lies in the matrix's third column, and that of parallel rays in its fourth.
                Vector3f origin = new Vector3f();
                Vector3f direction = new Vector3f(0, 0, -1);
                if (lens instanceof Lens.Perspective) {
                    direction.add(
                            (x + projection.m20()) / projection.m00(), (y + projection.m21()) / projection.m11(), 0);
                } else {
                    origin.add((x - projection.m30()) / projection.m00(), (y - projection.m31()) / projection.m11(), 0);
                }
                camera.toWorld().transformPosition(origin);
                camera.toWorld().transformDirection(direction);
                Hit hit = world.cast(origin, direction, lens.near(), lens.far());
                if (hit != null) {
                    cells.add(new Cell(column, row, hit));
                }
            }
        }
        return new Sight(columns, rows, cells);
    }

    public List<Hit> hits() {
        return cells.stream().map(Cell::hit).toList();
    }

    /** The share of the image in which something is seen. */
    public double coverage() {
        return (double) cells.size() / (columns * rows);
    }

    /** The depth that this share of the hits is nearer than. There has to be a hit. */
    public float depthQuantile(double share) {
        double[] depths =
                cells.stream().mapToDouble(cell -> cell.hit.distance()).sorted().toArray();
        return (float) depths[(int) (share * (depths.length - 1))];
    }
}
