package org.shadowfarm.scenes.views;

import java.util.Optional;
import org.joml.Vector3fc;
import org.shadowfarm.scenes.Bounds;
import org.shadowfarm.scenes.probe.World;

/** Where a photographer would stand, in one kind of scene. It proposes; {@link Search} judges. */
sealed interface Setting permits Indoors, Outdoors {
    /** The radius of the largest default emitter, and a little room for its jitter, in metres. */
    float EMITTER_ROOM = 0.3f;

    /** A camera's place, and the direction in which it looks. */
    record Stance(Vector3fc position, Vector3fc forward) {}

    /** The box around the model, without any floor that was added. */
    Bounds bounds();

    /** Empty if this draw found no free space. */
    Optional<Stance> propose(World world, Dice dice);

    /** The least share of the image that has to show something. */
    double coverage();

    /** How far a light has to stay from all surfaces. */
    float clearance();

    /** The length that stands for a metre: that very length, unless the model is tiny or huge. */
    default float metre() {
        float side = bounds().longestSide();
        return side > 300 ? side / 30 : Math.min(1, side / 3);
    }
}
