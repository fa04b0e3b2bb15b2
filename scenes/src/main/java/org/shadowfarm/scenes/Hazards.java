package org.shadowfarm.scenes;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.SortedSet;
import java.util.TreeSet;
import org.joml.Vector3f;
import org.jspecify.annotations.Nullable;
import org.shadowfarm.common.StopRequest;
import org.shadowfarm.scenes.probe.Hit;
import org.shadowfarm.scenes.probe.Prober;
import org.shadowfarm.scenes.probe.Sight;
import org.shadowfarm.scenes.probe.World;

/**
 * Finds what would spoil a scene's data, with a few hundred rays per frame on the host. Keep one for all of a scene's
 * trajectories and shards: the first call builds its hierarchies. It is thread-safe.
 */
public final class Hazards {
    private static final int RAYS = 512;

    /** That nothing is seen, or nothing is lit, is claimed only after a closer look. */
    private static final int CLOSER_RAYS = 16 * RAYS;

    private final Geometry geometry;
    private final float aspect;
    private final double emitterRadius;
    private @Nullable Prober prober;

    /**
     * Takes the settings that the data is rendered with.
     *
     * @param aspect the image's width / height
     * @param emitterRadius that of the largest size, in metres
     */
    public Hazards(Geometry geometry, float aspect, double emitterRadius) {
        this.geometry = geometry;
        this.aspect = aspect;
        this.emitterRadius = emitterRadius;
    }

    /** One warning for each kind of fault, with its frames and the remedy; none if the frames are sound. */
    public List<String> find(Trajectory trajectory, Collection<Integer> frames, StopRequest stop) {
        SortedSet<Integer> checked = new TreeSet<>(frames);
        FlaggedFrames blind = new FlaggedFrames(checked);
        FlaggedFrames outside = new FlaggedFrames(checked);
        FlaggedFrames touching = new FlaggedFrames(checked);
        FlaggedFrames dark = new FlaggedFrames(checked);
        double mostOutside = 0;
        for (int frame : checked) {
            stop.throwIfRequested();
            World world = prober(frame).at(frame);
            View view = trajectory.viewAt(frame);
            List<Hit> seen = Sight.of(world, view.camera(), aspect, RAYS).hits();
            if (!anyLit(world, seen, view)) {
                seen = Sight.of(world, view.camera(), aspect, CLOSER_RAYS).hits();
                blind.addIf(seen.isEmpty(), frame);
                dark.addIf(!seen.isEmpty() && !anyLit(world, seen, view), frame);
            }
            long uncovered = seen.stream()
                    .filter(hit -> !view.emitter().covers(hit.point()))
                    .count();
            outside.addIf(uncovered > 0, frame);
            mostOutside = Math.max(mostOutside, (double) uncovered / Math.max(1, seen.size()));
            touching.addIf(world.touches(view.emitter().position(), emitterRadius), frame);
        }

        List<String> warnings = new ArrayList<>();
        blind.words()
                .ifPresent(where -> warnings.add(
                        "The camera sees nothing on " + where + ". Aim it at the scene, and check its clip range."));
        String share = Math.max(1, Math.round(100 * mostOutside)) + "%";
        outside.words()
                .ifPresent(
                        where -> warnings.add(
                                "The view leaves the emitter's frustum on " + where + ": up to " + share
                                        + " of what is seen has no shadow map. Widen the spot's cone, or aim it at what the camera sees."));
        String radius = String.format(Locale.ROOT, "%.3g m", emitterRadius);
        touching.words()
                .ifPresent(where -> warnings.add("The emitter touches geometry on " + where + ", at its radius of "
                        + radius + ". Move the light clear of it, or leave out the largest of --sizes."));
        dark.words()
                .ifPresent(where -> warnings.add("All that the camera sees is in shadow on " + where
                        + ". Look for a lamp shade, a bulb or a wall around the light."));
        return warnings;
    }

    private static boolean anyLit(World world, List<Hit> seen, View view) {
        Vector3f light = view.emitter().position();
        return seen.stream().anyMatch(hit -> world.lighting(hit, light) == World.Lighting.LIT);
    }

    private synchronized Prober prober(int anyFrame) {
        if (prober == null) {
            prober = new Prober(geometry, anyFrame);
        }
        return prober;
    }
}
