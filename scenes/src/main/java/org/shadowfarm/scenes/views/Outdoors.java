package org.shadowfarm.scenes.views;

import java.util.Optional;
import org.joml.Vector3f;
import org.shadowfarm.scenes.Bounds;
import org.shadowfarm.scenes.probe.Hit;
import org.shadowfarm.scenes.probe.World;

/** Cameras look down on some part of the model, from close by or from far enough to see it all. */
record Outdoors(Bounds bounds) implements Setting {
    private static final int TRIES_FOR_A_SUBJECT = 100;

    @Override
    public Optional<Stance> propose(World world, Dice dice) {
        Vector3f subject = subject(world, dice);
        // Lower than the subject, so that its shadow on the ground is in the picture too.
        subject.y -= dice.between(0, 0.7) * (subject.y - bounds.min().y());
        float radius = bounds.size().length() / 2;
        float distance = dice.scaleBetween(Math.min(1.2 * radius, 6 * metre()), 2.4 * radius);
        Vector3f back = dice.direction(15, 55);
        Vector3f position = subject.fma(distance, back);
        return new Place(world, position).isInsideSolid()
                ? Optional.empty()
                : Optional.of(new Stance(position, back.negate()));
    }

    /** A point that is visible from outside, and preferably not on the ground. */
    private Vector3f subject(World world, Dice dice) {
        float diagonal = bounds.size().length();
        for (int i = 0; i < TRIES_FOR_A_SUBJECT; i++) {
            Vector3f down = dice.direction(-70, -10);
            Hit hit = world.cast(dice.pointIn(bounds).fma(-diagonal, down), down);
            if (hit != null && hit.point().y() > bounds.min().y() + 0.1 * bounds.size().y) {
                return new Vector3f(hit.point());
            }
        }
        return dice.pointIn(bounds);
    }

    @Override
    public double coverage() {
        return 0.7;
    }

    @Override
    public float clearance() {
        return EMITTER_ROOM * Math.max(1, metre());
    }
}
