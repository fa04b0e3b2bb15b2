package org.shadowfarm.scenes;

import java.util.List;
import java.util.Locale;
import org.shadowfarm.common.ShadowfarmException;
import org.shadowfarm.scenes.input.Model;
import org.shadowfarm.scenes.input.Notices;
import org.shadowfarm.scenes.views.RandomViews;

/** Applies the user's options to what a file holds. */
final class SceneAssembler {
    /** Emitters are 12 to 50 cm across. Outside these sizes, in metres, the file's unit is probably not the metre. */
    private static final float SMALLEST = 0.75f;

    private static final float LARGEST = 300;

    /** Far enough to square distances in single precision, with room to spare. */
    private static final float FARTHEST = 1e12f;

    private final String label;
    private final SceneOptions options;
    private final Notices notices;

    SceneAssembler(String label, SceneOptions options, Notices notices) {
        this.label = label;
        this.options = options;
        this.notices = notices;
    }

    Scene assemble(String name, String sha256, Model original) {
        Model model = sized(original);
        double fps = model.frames().fps();
        if (options.randomViews() > 0) {
            RandomViews views = RandomViews.in(model.geometry(), options, label, notices);
            Trajectory random = new Trajectory("random", 1, options.randomViews(), views::viewAt, frame -> true);
            return new Scene(name, sha256, views.geometry(), List.of(random), notices.sentences(), fps, "");
        }
        model.otherLights().forEach(light -> notices.add(Trajectories.NOT_SPHERES, light));
        if (!model.moves() && model.frames().last() > model.frames().first()) {
            notices.add("Nothing moves, so all frames show the same picture. --frames picks one.");
        }
        List<Trajectory> trajectories = Trajectories.of(model, options, label);
        String whyNone = trajectories.isEmpty() ? Trajectories.whyNone(model, label) : "";
        return new Scene(name, sha256, model.geometry(), trajectories, notices.sentences(), fps, whyNone);
    }

    private Model sized(Model model) {
        if (model.geometry().meshes().isEmpty()) {
            throw ShadowfarmException.badInput(
                    label + " has no triangles, so nothing casts a shadow. Export it with its meshes, as faces.");
        }
        Bounds bounds = Bounds.of(model.geometry(), model.frames().first());
        if (!(bounds.min().length() < FARTHEST && bounds.max().length() < FARTHEST)) {
            throw ShadowfarmException.badInput(label + " reaches more than " + FARTHEST
                    + " m from the origin. Look for a stray vertex or a wrong transform.");
        }
        float side = bounds.longestSide();
        Double wanted = options.rescale();
        if (wanted == null) {
            noteSize(side);
            return model;
        }
        if (!(side > 1 / FARTHEST)) {
            throw ShadowfarmException.badInput(
                    label + " has no extent at its first frame, so it cannot be rescaled. Leave --rescale out.");
        }
        noteSize(wanted);
        return Rescaled.model(model, (float) (wanted / side));
    }

    private void noteSize(double side) {
        if (side < SMALLEST || side > LARGEST) {
            notices.add(String.format(
                    Locale.ROOT,
                    "The longest side is %.4g m, an implausible size beside emitters of 12 to 50 cm. --rescale METRES"
                            + " sets it.",
                    side));
        }
    }
}
