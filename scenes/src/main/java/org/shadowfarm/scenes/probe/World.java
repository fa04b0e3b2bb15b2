package org.shadowfarm.scenes.probe;

import org.joml.Vector3d;
import org.joml.Vector3f;
import org.joml.Vector3fc;
import org.jspecify.annotations.Nullable;

/** The geometry of one frame, with its holes, ready for rays. */
public final class World {
    /** The share of a line that is left out at its end, so that a surface does not hide itself. */
    private static final double END_GAP = 1e-3;

    /** What a point light does to a surface point. */
    public enum Lighting {
        LIT,
        FACING_AWAY,
        CAST_SHADOW
    }

    private final Group still;
    private final Group changing;

    World(Group still, Group changing) {
        this.still = still;
        this.changing = changing;
    }

    public @Nullable Hit cast(Vector3fc origin, Vector3fc direction) {
        return cast(origin, direction, 0, Double.POSITIVE_INFINITY);
    }

    /** The first hit between two distances, which are in lengths of {@code direction}. */
    public @Nullable Hit cast(Vector3fc origin, Vector3fc direction, double start, double end) {
        Ray ray = new Ray(new Vector3d(origin), new Vector3d(direction), start, end);
        Hit far = still.intersect(ray);
        Hit near = changing.intersect(ray);
        return near == null ? far : near;
    }

    /** Whether nothing lies between two points, of which the second may be on a surface. */
    public boolean isClear(Vector3fc from, Vector3fc to) {
        return cast(from, to.sub(from, new Vector3f()), 0, 1 - END_GAP) == null;
    }

    public Lighting lighting(Hit surface, Vector3fc light) {
        if (light.sub(surface.point(), new Vector3f()).dot(surface.normal()) <= 0) {
            return Lighting.FACING_AWAY;
        }
        return isClear(light, surface.point()) ? Lighting.LIT : Lighting.CAST_SHADOW;
    }

    /** Whether any surface comes within a sphere. */
    public boolean touches(Vector3fc centre, double radius) {
        Vector3d point = new Vector3d(centre);
        return still.touches(point, radius) || changing.touches(point, radius);
    }
}
