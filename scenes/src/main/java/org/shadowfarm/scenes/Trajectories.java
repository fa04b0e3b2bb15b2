package org.shadowfarm.scenes;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.shadowfarm.common.ShadowfarmException;
import org.shadowfarm.scenes.input.Model;
import org.shadowfarm.scenes.input.Names;
import org.shadowfarm.scenes.input.Notices;
import org.shadowfarm.scenes.input.Track;

/** Pairs a model's cameras with its lights. */
final class Trajectories {
    private static final int MAX_PAIRS = 1_000_000;

    static final String NOT_SPHERES =
            "Sun and area lights are not spheres, so they are left out (in Blender, change the"
                    + " type to Spot or Point, and move a sun to where its light should come from)";

    private Trajectories() {}

    /** Every pair that the options leave. A pair has the same name however the options narrow the choice. */
    static List<Trajectory> of(Model model, SceneOptions options, String label) {
        if ((long) model.cameras().size() * model.lights().size() > MAX_PAIRS) {
            throw ShadowfarmException.badInput(label + ": its cameras and lights make more than " + MAX_PAIRS
                    + " pairs, which is the limit. Remove some.");
        }
        Set<String> cameras = select(model.cameras(), options.camera(), "camera", label);
        Set<String> lights = select(model.lights(), options.emitter(), "spot or point light", label);
        Names names = new Names();
        List<Trajectory> trajectories = new ArrayList<>();
        for (Track<Camera> camera : model.cameras()) {
            for (Track<Emitter> light : model.lights()) {
                String name = names.unique(Names.forFolder(camera.name() + "-" + light.name()));
                if (cameras.contains(camera.name()) && lights.contains(light.name())) {
                    Trajectory trajectory = new Trajectory(
                            name,
                            model.frames().first(),
                            model.frames().last(),
                            frame -> new View(camera.at(frame), light.at(frame)),
                            camera.cuts()::contains);
                    // A camera or light that is unusable from the start is refused now, and not in some later task.
                    trajectory.viewAt(trajectory.firstFrame());
                    trajectories.add(trajectory);
                }
            }
        }
        return trajectories;
    }

    /** The cause and the remedy, for a model that lacks a camera or a light. */
    static String whyNone(Model model, String label) {
        List<String> lacks = new ArrayList<>();
        if (model.cameras().isEmpty()) {
            lacks.add("no camera");
        }
        if (model.lights().isEmpty()) {
            lacks.add("no spot or point light");
        }
        String start = label + " has " + String.join(" and ", lacks) + ". ";
        if (model.lights().isEmpty() && !model.otherLights().isEmpty()) {
            return start + NOT_SPHERES + ": " + Notices.quote(model.otherLights()) + ".";
        }
        return start + "Add them in Blender, whose glTF export includes them only when Cameras and Punctual Lights are"
                + " ticked, or have them placed with --random-views N.";
    }

    private static <T> Set<String> select(List<Track<T>> tracks, @Nullable String wanted, String kind, String label) {
        if (wanted == null) {
            return names(tracks, Track::byDefault);
        }
        Set<String> exact = names(tracks, track -> track.name().equals(wanted));
        Set<String> found =
                exact.isEmpty() ? names(tracks, track -> track.aliases().contains(wanted)) : exact;
        if (found.isEmpty() || wanted.isEmpty()) {
            throw ShadowfarmException.badInput(label + " has no " + kind + " named '" + wanted + "'. It has "
                    + (tracks.isEmpty() ? "none" : Notices.quote(names(tracks, track -> true))) + ".");
        }
        return found;
    }

    private static <T> Set<String> names(List<Track<T>> tracks, Predicate<Track<T>> filter) {
        return tracks.stream().filter(filter).map(Track::name).collect(Collectors.toCollection(LinkedHashSet::new));
    }
}
