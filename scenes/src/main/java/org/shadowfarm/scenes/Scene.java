package org.shadowfarm.scenes;

import java.util.List;
import org.shadowfarm.common.ShadowfarmException;

/**
 * A scene, ready to render.
 *
 * @param name the file's name without its extensions
 * @param sha256 of the file, together with the side files that shape the shadows
 * @param notices what was left out or assumed on the way in, as sentences for the user
 * @param whyNoTrajectory the cause and the remedy where there is no trajectory, else empty
 */
public record Scene(
        String name,
        String sha256,
        Geometry geometry,
        List<Trajectory> trajectories,
        List<String> notices,
        double fps,
        String whyNoTrajectory) {
    public Scene {
        trajectories = List.copyOf(trajectories);
        notices = List.copyOf(notices);
    }

    /** A scene made in code, at 24 frames per second. */
    public static Scene of(String name, Geometry geometry, List<Trajectory> trajectories) {
        String why = trajectories.isEmpty() ? name + " has no camera and no light." : "";
        return new Scene(name, "0".repeat(64), geometry, trajectories, List.of(), 24, why);
    }

    /** The same scene under another name. */
    public Scene named(String other) {
        return new Scene(other, sha256, geometry, trajectories, notices, fps, whyNoTrajectory);
    }

    /** The trajectories, of which there is at least one; else the error that says how to get one. */
    public List<Trajectory> requireTrajectories() {
        if (trajectories.isEmpty()) {
            throw ShadowfarmException.badInput(whyNoTrajectory);
        }
        return trajectories;
    }
}
