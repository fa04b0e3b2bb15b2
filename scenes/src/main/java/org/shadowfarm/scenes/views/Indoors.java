package org.shadowfarm.scenes.views;

import java.util.Optional;
import org.joml.Vector3f;
import org.shadowfarm.scenes.Bounds;
import org.shadowfarm.scenes.probe.Hit;
import org.shadowfarm.scenes.probe.World;

/** Cameras stand on a floor between walls, and look around. */
record Indoors(Bounds bounds) implements Setting {
    @Override
    public Optional<Stance> propose(World world, Dice dice) {
        Vector3f position = dice.pointIn(bounds);
        Hit floor = world.cast(position, Place.DOWN);
        if (floor == null) {
            return Optional.empty();
        }
        Hit ceiling = world.cast(position, Place.UP);
        float headroom = (ceiling == null ? bounds.max().y() : ceiling.point().y())
                - floor.point().y();
        position.y = floor.point().y() + Math.min(headroom * dice.between(0.35, 0.8), metre() * dice.between(1.2, 4));
        return new Place(world, position).isIndoors()
                ? Optional.of(new Stance(position, dice.direction(-35, 5)))
                : Optional.empty();
    }

    @Override
    public double coverage() {
        return 0.9;
    }

    @Override
    public float clearance() {
        return Math.max(EMITTER_ROOM * metre(), Math.min(EMITTER_ROOM, bounds.longestSide() / 6));
    }
}
