package org.shadowfarm.jobs;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.shadowfarm.common.Progress;
import org.shadowfarm.common.ShadowfarmException;
import org.shadowfarm.common.StopRequest;
import org.shadowfarm.generator.Assignment;
import org.shadowfarm.generator.Settings;
import org.shadowfarm.generator.Worker;
import org.shadowfarm.scenes.Scene;
import org.shadowfarm.scenes.Trajectory;
import org.shadowfarm.vulkan.DeviceChoice;

/** Does tasks on this machine, one after another. */
public final class Runner implements AutoCloseable {
    private final Path out;
    private final Function<Settings, DeviceChoice> devices;
    private final StopRequest stop;
    private final OpenScene open = new OpenScene();
    private @Nullable Worker worker;
    private Optional<String> workersDevice = Optional.empty();

    /**
     * What a task came to.
     *
     * @param framesSkipped those that were there already
     * @param warnings what may spoil the data
     */
    public record Outcome(
            int task, String scene, String trajectory, int framesRendered, int framesSkipped, List<String> warnings) {}

    /** A scene's settings may name a device; {@code devices} says what that comes to here. */
    public Runner(Path out, Function<Settings, DeviceChoice> devices, StopRequest stop) {
        this.out = out;
        this.devices = devices;
        this.stop = stop;
    }

    /**
     * Makes the tasks' missing frames, and stops at the first failure. A task that is done opens neither scene nor device.
     *
     * @param progress told of the frames that were missing
     */
    public List<Outcome> run(List<Task> tasks, Progress progress) {
        tasks.stream().collect(Collectors.groupingBy(Task::folder)).values().forEach(this::prepareFolder);
        Inventory inventory = new Inventory(out, tasks);
        long total = inventory.framesMissing(tasks);
        long done = 0;
        List<Outcome> outcomes = new ArrayList<>();
        for (Task task : tasks) {
            int missing = inventory.missing(task).size();
            long before = done;
            outcomes.add(
                    missing == 0
                            ? outcome(task, 0, List.of())
                            : render(task, (count, of) -> progress.update(before + count, total)));
            done += missing;
        }
        return outcomes;
    }

    private void prepareFolder(List<Task> sharing) {
        stop.throwIfRequested();
        Task first = sharing.get(0);
        first.scene()
                .folderIn(out)
                .prepare(
                        first.trajectory(),
                        sharing.stream().flatMap(task -> task.frames().stream()).toList());
    }

    private Outcome render(Task task, Progress progress) {
        stop.throwIfRequested();
        Worker.Outcome made = workerFor(task.scene().settings()).run(assignment(task), progress);
        return outcome(task, made.rendered(), made.warnings());
    }

    private static Outcome outcome(Task task, int rendered, List<String> warnings) {
        return new Outcome(
                task.number(),
                task.scene().name(),
                task.trajectory(),
                rendered,
                task.frames().size() - rendered,
                warnings);
    }

    private Assignment assignment(Task task) {
        PlannedScene planned = task.scene();
        Scene scene = open.get(planned.fileIn(out), planned.settings().sceneOptions());
        Trajectory trajectory = scene.trajectories().stream()
                .filter(each ->
                        scene.sha256().equals(planned.sha256()) && each.name().equals(task.trajectory()))
                .findFirst()
                .orElseThrow(() -> ShadowfarmException.badInput(
                        ("The scene %s has changed since the job was planned (SHA-256 %.12s then, %.12s now)."
                                        + " Put the old file back, or submit the job again with another output folder.")
                                .formatted(
                                        planned.file() == null ? planned.name() : planned.file(),
                                        planned.sha256(),
                                        scene.sha256())));
        return new Assignment(
                scene.named(planned.name()),
                trajectory,
                task.frames(),
                planned.settings(),
                out.resolve(planned.name()),
                planned.split());
    }

    private Worker workerFor(Settings settings) {
        if (worker == null || !workersDevice.equals(settings.device())) {
            close();
            worker = new Worker(devices.apply(settings), stop);
            workersDevice = settings.device();
        }
        return worker;
    }

    @Override
    public void close() {
        if (worker != null) {
            worker.close();
            worker = null;
        }
    }
}
