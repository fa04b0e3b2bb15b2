package org.shadowfarm.scenes.views;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.joml.Vector3f;
import org.shadowfarm.scenes.Camera;
import org.shadowfarm.scenes.Emitter;
import org.shadowfarm.scenes.Lens;
import org.shadowfarm.scenes.View;
import org.shadowfarm.scenes.probe.Sight;
import org.shadowfarm.scenes.probe.World;

/** Draws cameras and lights until a few pairs show a fair share of shadow, and keeps the one with most shadow edges. */
record Search(World world, Setting setting, float aspect, Dice dice) {
    private static final int CAMERAS = 1500;
    private static final int SHADED_CAMERAS = 150;
    private static final int LIGHTS_PER_CAMERA = 6;
    private static final int FAIR_PAIRS = 4;
    private static final int RAYS = 512;
    private static final int FINAL_RAYS = 8192;

    /** A wider frustum wastes the shadow map's texels on its rim. */
    private static final double WIDEST = Math.toRadians(60);

    /** Covers what lies between the rays, and the jitter. */
    private static final double MARGIN = Math.toRadians(5);

    /** A view, and whether it has the share of shadow that was looked for. */
    record Result(View view, boolean fair) {}

    private record Pair(Camera camera, Vector3f light, Shading shading) {}

    private static final Comparator<Pair> BY_MERIT = Comparator.<Pair, Boolean>comparing(pair -> pair.shading.isFair())
            .thenComparingInt(pair -> pair.shading.edges());

    /** Empty if there is no room for a camera and a light. */
    Optional<Result> run() {
        List<Pair> pairs = new ArrayList<>();
        int fair = 0;
        for (int i = 0; i < CAMERAS && pairs.size() < SHADED_CAMERAS && fair < FAIR_PAIRS; i++) {
            Optional<Pair> pair = setting.propose(world, dice).flatMap(this::bestPair);
            if (pair.isPresent()) {
                pairs.add(pair.get());
                fair += pair.get().shading.isFair() ? 1 : 0;
            }
        }
        return pairs.stream()
                .sorted(BY_MERIT.reversed())
                .map(this::finish)
                .flatMap(Optional::stream)
                .findFirst();
    }

    private Optional<Pair> bestPair(Setting.Stance stance) {
        float metre = setting.metre();
        if (world.touches(stance.position(), 0.2 * metre)) {
            return Optional.empty();
        }
        Camera camera = new Camera(Aim.looking(stance.position(), stance.forward()), lens());
        Sight sight = Sight.of(world, camera, aspect, RAYS);
        if (sight.coverage() < setting.coverage()
                || sight.depthQuantile(0) < 0.4 * metre
                || sight.depthQuantile(0.3) < 1.2 * metre) {
            return Optional.empty();
        }
        return Stream.generate(() -> lightNear(camera, sight))
                .limit(LIGHTS_PER_CAMERA)
                .filter(light -> world.isClear(camera.position(), light)
                        && !world.touches(light, setting.clearance())
                        && Aim.at(sight.hits(), light).halfAngle() <= WIDEST)
                .map(light -> new Pair(camera, light, Shading.of(world, sight, light)))
                .max(BY_MERIT);
    }

    /** From 30 to 50 degrees high, and at most a right angle wide. */
    private Lens lens() {
        double yfov = Math.min(Math.toRadians(dice.between(30, 50)), 2 * StrictMath.atan(1 / aspect));
        return new Lens.Perspective(
                (float) yfov, 0.05f * setting.metre(), 20 * setting.bounds().longestSide(), 0, 0);
    }

    /** The farther it is from the camera, the more shadow comes into view, and the wider its cone has to be. */
    private Vector3f lightNear(Camera camera, Sight sight) {
        float distance = Math.max(sight.depthQuantile(0.5), 2 * setting.clearance()) * dice.between(0.25, 1);
        return camera.position().fma(distance, dice.direction(-5, 60));
    }

    /** Fits the cone to a closer look, which may find a thin thing nearby that no good cone takes in. */
    private Optional<Result> finish(Pair pair) {
        Aim aim = Aim.at(Sight.of(world, pair.camera, aspect, FINAL_RAYS).hits(), pair.light);
        if (!(aim.halfAngle() <= WIDEST + MARGIN)) {
            return Optional.empty();
        }
        Emitter spot = new Emitter.Spot(aim.toWorld(), (float) (aim.halfAngle() + MARGIN));
        return Optional.of(new Result(new View(pair.camera, spot), pair.shading.isFair()));
    }
}
