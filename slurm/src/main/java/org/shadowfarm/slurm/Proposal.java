package org.shadowfarm.slurm;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.shadowfarm.common.ShadowfarmException;
import org.shadowfarm.jobs.Plan;
import org.shadowfarm.jobs.PlannedScene;
import org.shadowfarm.slurm.Status.State;

/** Decides what a submission consists of: the tasks that are neither done nor queued, in arrays, and a closing job. */
final class Proposal {
    /**
     * One call of sbatch.
     *
     * @param tasks none for the closing job
     * @param waits whether it starts only after every array before it, those of earlier submissions included
     */
    record Batch(Scripts.Script script, int offset, List<Integer> tasks, boolean waits) {}

    private Proposal() {}

    static List<Batch> of(Plan plan, Status status, History history, Scripts scripts, Controller controller) {
        requireNoRival(plan, history);
        List<Integer> wanted = status.tasks().stream()
                .filter(task -> task.standing().state() == State.FAILED
                        || task.standing().state() == State.UNSUBMITTED)
                .map(Status.TaskStatus::task)
                .toList();
        List<Batch> batches = new ArrayList<>();
        if (!wanted.isEmpty()) {
            int size = controller.arraySize();
            Map<Integer, List<Integer>> arrays = wanted.stream()
                    .collect(Collectors.groupingBy(task -> task / size * size, TreeMap::new, Collectors.toList()));
            int ahead = history.queued().size();
            for (Map.Entry<Integer, List<Integer>> array : arrays.entrySet()) {
                List<Integer> tasks = array.getValue();
                // SLURM throttles each array by itself, so arrays that together could exceed the throttle take turns.
                boolean waits = ahead > 0
                        && ahead + tasks.size()
                                > scripts.settings().maxParallel().orElse(Integer.MAX_VALUE);
                batches.add(new Batch(scripts.tasks(array.getKey(), tasks), array.getKey(), tasks, waits));
                ahead += tasks.size();
            }
        }
        boolean unchecked = Optional.ofNullable(status.closing())
                .filter(closing -> closing.state() != State.FAILED)
                .isEmpty();
        if (!wanted.isEmpty() || unchecked) {
            batches.add(new Batch(scripts.closing(plan), 0, List.of(), true));
        }
        return batches;
    }

    /** Queued tasks that have written nothing yet would race this plan's for the folder, and half of each would fail. */
    private static void requireNoRival(Plan plan, History history) {
        Map<String, PlannedScene> scenes =
                plan.scenes().stream().collect(Collectors.toMap(PlannedScene::name, scene -> scene));
        Map<String, History.QueuedTask> oneOfEach = new TreeMap<>();
        history.queued()
                .forEach(queued -> oneOfEach.putIfAbsent(
                        queued.arrayId() + "/" + queued.task().scene().name(), queued));
        for (History.QueuedTask queued : oneOfEach.values()) {
            PlannedScene theirs = queued.task().scene();
            List<String> differences = scenes.getOrDefault(theirs.name(), theirs)
                    .recipe()
                    .differencesFrom(theirs.recipe(), "there", "now");
            if (!differences.isEmpty()) {
                throw ShadowfarmException.badInput(
                        "Job %s is queued to fill %s with other data: %s. Cancel it (scancel %1$s), or choose another output folder."
                                .formatted(
                                        queued.arrayId(),
                                        plan.out().resolve(theirs.name()),
                                        String.join("; ", differences)));
            }
        }
    }
}
