package org.shadowfarm.generator;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.shadowfarm.raytracer.DenoisedRays;
import org.shadowfarm.scenes.Camera;
import org.shadowfarm.scenes.Pose;
import org.shadowfarm.scenes.Trajectory;
import org.shadowfarm.scenes.View;

/**
 * What the host works out for a frame.
 *
 * @param previous the frame before, as far back as the extras look; null where this one follows no other
 */
record Shot(int frame, View view, Pose pose, @Nullable Shot previous) {
    static Shot of(Assignment assignment, int frame) {
        Settings settings = assignment.settings();
        int forMotion = settings.has(Extra.MOTION) ? 1 : 0;
        return of(assignment, frame, settings.has(Extra.BASELINES) ? DenoisedRays.WARM_UP_FRAMES : forMotion);
    }

    private static Shot of(Assignment assignment, int frame, int lookBack) {
        Trajectory trajectory = assignment.trajectory();
        return new Shot(
                frame,
                trajectory.viewAt(frame),
                assignment.scene().geometry().poseAt(frame),
                lookBack > 0 && trajectory.continues(frame) ? of(assignment, frame - 1, lookBack - 1) : null);
    }

    /** The pose that motion is measured from; its own where it follows no other. */
    Pose previousPose() {
        return previous == null ? pose : previous.pose;
    }

    @Nullable
    Camera previousCamera() {
        return previous == null ? null : previous.view.camera();
    }

    /** The frames that lead up to it, oldest first. */
    List<Shot> earlier() {
        List<Shot> shots = new ArrayList<>();
        for (Shot shot = previous; shot != null; shot = shot.previous) {
            shots.add(0, shot);
        }
        return shots;
    }
}
