package org.shadowfarm.scenes.views;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.joml.Vector3f;
import org.joml.Vector3fc;
import org.shadowfarm.scenes.probe.Hit;
import org.shadowfarm.scenes.probe.World;

/** Tells what kind of place a point is, from what surrounds it. */
record Place(World world, Vector3fc point) {
    static final Vector3fc UP = new Vector3f(0, 1, 0);
    static final Vector3fc DOWN = new Vector3f(0, -1, 0);

    private static final double GOLDEN_ANGLE = 137.50776;
    private static final List<Vector3f> ALL_AROUND = IntStream.range(0, 64)
            .mapToObj(i -> Dice.towards(i * GOLDEN_ANGLE, Math.toDegrees(StrictMath.asin((i + 0.5) / 32 - 1))))
            .toList();
    private static final List<Vector3f> HORIZON =
            IntStream.range(0, 24).mapToObj(i -> Dice.towards(15 * i + 1, 0)).toList();

    /** Leaves room for windows, and for a missing wall. */
    private static final double WALLED = 0.7;

    /** Leaves room for the holes and stray triangles of a scan. */
    private static final double SOLID = 0.95;

    /** Whether it is in free space above level ground. */
    boolean isAboveFloor() {
        Hit below = world.cast(point, DOWN);
        return below != null && below.isLevel() && !isInsideSolid();
    }

    boolean isIndoors() {
        return hits(HORIZON).size() >= WALLED * HORIZON.size() && isAboveFloor();
    }

    /** A room that is modelled as a box shows back faces too, but its furniture does not. */
    boolean isInsideSolid() {
        return hits(ALL_AROUND).stream().filter(Hit::backFace).count() >= SOLID * ALL_AROUND.size();
    }

    private List<Hit> hits(List<Vector3f> directions) {
        return directions.stream()
                .map(direction -> world.cast(point, direction))
                .filter(Objects::nonNull)
                .toList();
    }
}
