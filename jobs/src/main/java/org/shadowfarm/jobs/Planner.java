package org.shadowfarm.jobs;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.shadowfarm.common.ShadowfarmException;
import org.shadowfarm.common.StopRequest;
import org.shadowfarm.scenes.Scene;
import org.shadowfarm.scenes.Scenes;

/** Turns a job into a plan. It writes nothing to the output folder. */
public final class Planner {
    private final OpenScene open = new OpenScene();
    private final Map<String, PlannedScene> known;

    private Planner(List<PlannedScene> known) {
        this.known = known.stream().collect(Collectors.toMap(PlannedScene::name, scene -> scene));
    }

    /** Opens every scene, and reports all that are unusable at once. */
    public static Plan plan(Job job, StopRequest stop) {
        return new Planner(List.of()).planAll(job, stop);
    }

    /** For reports: opens only the scenes whose entry or file seems to have changed since the job last ran. */
    public static Plan recall(Job job) {
        return new Planner(new FarmFolder(job.out()).plan().map(Plan::scenes).orElse(List.of()))
                .planAll(job, new StopRequest());
    }

    private Plan planAll(Job job, StopRequest stop) {
        List<PlannedScene> scenes = new ArrayList<>();
        List<String> mistakes = new ArrayList<>();
        for (Job.Entry entry : job.scenes()) {
            stop.throwIfRequested();
            try {
                scenes.add(recalled(entry).orElseGet(() -> opened(entry)));
            } catch (ShadowfarmException e) {
                if (e.kind() != ShadowfarmException.Kind.BAD_INPUT) {
                    throw e;
                }
                mistakes.add(job.file() + ", line " + entry.line() + ": " + e.getMessage());
            }
        }
        if (!mistakes.isEmpty()) {
            throw ShadowfarmException.badInput(String.join("\n", mistakes));
        }
        return new Plan(job.out(), scenes, job.framesPerTask());
    }

    private Optional<PlannedScene> recalled(Job.Entry entry) {
        return Optional.ofNullable(known.get(entry.name()))
                .filter(scene -> Objects.equals(scene.file(), entry.file())
                        && scene.settings().given().equals(entry.settings().given())
                        && scene.split().equals(entry.split())
                        && scene.stamp().equals(stamp(entry.file())));
    }

    private PlannedScene opened(Job.Entry entry) {
        String stamp = stamp(entry.file());
        Scene scene = open.get(entry.file(), entry.settings().sceneOptions());
        Map<String, List<Integer>> frames = new LinkedHashMap<>();
        entry.settings().framesOf(scene).forEach((trajectory, wanted) -> frames.put(trajectory.name(), wanted));
        return new PlannedScene(
                entry.name(),
                entry.file(),
                stamp,
                scene.sha256(),
                entry.settings(),
                entry.split(),
                frames,
                scene.notices());
    }

    private static String stamp(@Nullable Path scene) {
        if (scene == null) {
            return "";
        }
        File file = Scenes.fileOf(scene).toFile();
        return file.length() + "@" + file.lastModified();
    }
}
