package org.shadowfarm.scenes.views;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.joml.Vector3f;
import org.shadowfarm.common.ShadowfarmException;
import org.shadowfarm.scenes.Bounds;
import org.shadowfarm.scenes.Geometry;
import org.shadowfarm.scenes.SceneOptions;
import org.shadowfarm.scenes.View;
import org.shadowfarm.scenes.input.Notices;
import org.shadowfarm.scenes.probe.Prober;
import org.shadowfarm.scenes.probe.World;

/**
 * A camera and a spot light for each frame. A view is placed when it is first asked for, and depends on nothing but the
 * geometry, the seed, the aspect ratio and its frame. It is thread-safe.
 */
public final class RandomViews {
    private static final int FIRST_FRAME = 1;
    private static final int SURVEY_POINTS = 400;

    /** The shares of a model's box that have to be indoors to make it a room, and above a floor for it to have one. */
    private static final double ROOM = 0.2;

    private static final double FLOOR = 0.5;

    private final Geometry geometry;
    private final Prober prober;
    private final Setting setting;
    private final SceneOptions options;
    private final String label;
    private final Map<Integer, View> views = new ConcurrentHashMap<>();

    private RandomViews(Geometry geometry, Prober prober, Setting setting, SceneOptions options, String label) {
        this.geometry = geometry;
        this.prober = prober;
        this.setting = setting;
        this.options = options;
        this.label = label;
    }

    /** Surveys a model, without regard to the seed: is it a room, and has it a floor? */
    public static RandomViews in(Geometry model, SceneOptions options, String label, Notices notices) {
        Bounds bounds = Bounds.of(model, FIRST_FRAME);
        if (!(bounds.longestSide() > 1e-6)) {
            throw noRoom(label);
        }
        Bounds core = Core.of(model, FIRST_FRAME);
        float coreShare = core.longestSide() / bounds.longestSide();
        List<Bounds> boxes = coreShare > 1e-6 && coreShare < 0.5 ? List.of(bounds, core) : List.of(bounds);

        Geometry geometry = model;
        Prober prober = new Prober(model, FIRST_FRAME);
        Optional<Setting> room = room(prober.at(FIRST_FRAME), boxes);
        if (room.isEmpty() && share(prober.at(FIRST_FRAME), bounds, Place::isAboveFloor) < FLOOR) {
            notices.add("The model has no floor for shadows to fall on, so one is added under it.");
            geometry = new Floored(model, bounds, FIRST_FRAME);
            prober = prober.extendedTo(geometry, FIRST_FRAME);
            room = room(prober.at(FIRST_FRAME), boxes);
        }
        World world = prober.at(FIRST_FRAME);
        Setting setting = room.or(() -> firstFair(world, boxes.stream().map(Outdoors::new)))
                .orElseGet(() -> {
                    if (trial(world, new Outdoors(bounds)).isEmpty()) {
                        throw noRoom(label);
                    }
                    notices.add(
                            "Little in the model casts a shadow, so its random views have less than a fair share of it.");
                    return new Outdoors(bounds);
                });
        return new RandomViews(geometry, prober, setting, options, label);
    }

    /** The model, and the floor if one was added. */
    public Geometry geometry() {
        return geometry;
    }

    public View viewAt(int frame) {
        return views.computeIfAbsent(
                frame,
                unused -> new Search(prober.at(frame), setting, options.aspect(), new Dice(options.seed(), frame))
                        .run()
                        .orElseThrow(() -> noRoom(label + ", frame " + frame))
                        .view());
    }

    /** A vase has walls and a floor too, but nothing to see inside. */
    private static Optional<Setting> room(World world, List<Bounds> boxes) {
        return firstFair(
                world,
                boxes.stream()
                        .filter(box -> share(world, box, Place::isIndoors) >= ROOM)
                        .map(Indoors::new));
    }

    private static Optional<Setting> firstFair(World world, Stream<Setting> settings) {
        return settings.filter(setting ->
                        trial(world, setting).filter(Search.Result::fair).isPresent())
                .findFirst();
    }

    private static Optional<Search.Result> trial(World world, Setting setting) {
        return new Search(world, setting, SceneOptions.DEFAULT.aspect(), new Dice(0, 0)).run();
    }

    /** Of the model's box, raised a little so that even a flat one has points above it. */
    private static double share(World world, Bounds bounds, Predicate<Place> test) {
        Dice dice = new Dice(0, 0);
        Vector3f lift = new Vector3f(0, 1e-3f * bounds.longestSide(), 0);
        long passed = Stream.generate(
                        () -> new Place(world, dice.pointIn(bounds).add(lift)))
                .limit(SURVEY_POINTS)
                .filter(test)
                .count();
        return (double) passed / SURVEY_POINTS;
    }

    private static ShadowfarmException noRoom(String label) {
        return ShadowfarmException.badInput(label + ": --random-views found no place for a camera and a light. Give the"
                + " model a plausible size with --rescale, or place them in Blender.");
    }
}
