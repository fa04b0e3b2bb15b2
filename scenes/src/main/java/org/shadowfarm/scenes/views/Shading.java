package org.shadowfarm.scenes.views;

import org.joml.Vector3fc;
import org.jspecify.annotations.Nullable;
import org.shadowfarm.scenes.probe.Sight;
import org.shadowfarm.scenes.probe.World;
import org.shadowfarm.scenes.probe.World.Lighting;

/**
 * How a light shades what a camera sees.
 *
 * @param shadowed the share that is not lit
 * @param cast the share that faces the light and lies in another surface's shadow
 * @param edges how often a cast shadow borders on light, which is where penumbrae are
 */
record Shading(double shadowed, double cast, int edges) {
    static Shading of(World world, Sight sight, Vector3fc light) {
        @Nullable Lighting[][] grid = new Lighting[sight.rows() + 1][sight.columns() + 1];
        double shadowed = 0;
        double cast = 0;
        int edges = 0;
        for (Sight.Cell cell : sight.cells()) {
            Lighting here = world.lighting(cell.hit(), light);
            grid[cell.row() + 1][cell.column() + 1] = here;
            shadowed += here == Lighting.LIT ? 0 : 1;
            cast += here == Lighting.CAST_SHADOW ? 1 : 0;
            edges += edge(here, grid[cell.row()][cell.column() + 1]) + edge(here, grid[cell.row() + 1][cell.column()]);
        }
        return new Shading(shadowed / sight.cells().size(), cast / sight.cells().size(), edges);
    }

    /** Whether there is plenty of both light and shadow to learn from. */
    boolean isFair() {
        return cast >= 0.1 && shadowed >= 0.15 && shadowed <= 0.6;
    }

    private static int edge(Lighting one, @Nullable Lighting other) {
        return other != null && one != other && one != Lighting.FACING_AWAY && other != Lighting.FACING_AWAY ? 1 : 0;
    }
}
