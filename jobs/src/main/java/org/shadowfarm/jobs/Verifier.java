package org.shadowfarm.jobs;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.shadowfarm.common.Futures;
import org.shadowfarm.common.Progress;
import org.shadowfarm.generator.Recipe;
import org.shadowfarm.generator.SceneFolder;
import org.shadowfarm.jobs.CheckedShard.Bad;
import org.shadowfarm.jobs.CheckedShard.Sound;
import org.shadowfarm.jobs.Verdict.Fault;
import org.shadowfarm.schema.DataSet;
import org.shadowfarm.schema.ShardFormat;

/** Checks a whole data set: each shard by itself, then against its neighbours and the plan. */
public final class Verifier {
    /** A thread holds one frame, which at the default settings with all extras is about this large. */
    private static final long HEAP_PER_THREAD = 1L << 30;

    private final DataSet set;
    private final boolean planned;
    private final Map<Path, Recipe> recipes = new HashMap<>();
    private final Map<Path, List<Integer>> wanted = new HashMap<>();

    private Verifier(Path root, Optional<Plan> plan) {
        planned = plan.isPresent();
        set = planned ? DataSet.list(root) : DataSet.open(root);
        plan.ifPresent(known -> known.scenes().forEach(scene -> {
            Path folder = known.out().resolve(scene.name());
            recipes.put(folder, scene.recipe());
            scene.frames().forEach((trajectory, frames) -> wanted.put(folder.resolve(trajectory), frames));
        }));
        wanted.keySet().removeIf(folder -> !folder.startsWith(root));
    }

    /** For a plan's output folder. */
    public static Verifier of(Plan plan) {
        return new Verifier(plan.out(), Optional.of(plan));
    }

    /** For a data set, or a folder or shard in one, with the plan that was last run there if there is one. */
    public static Verifier of(Path dataSet) {
        Path root = dataSet.toAbsolutePath().normalize();
        Optional<Plan> plan = Stream.iterate(
                        root, folder -> folder != null && Files.isDirectory(folder), Path::getParent)
                .limit(3)
                .flatMap(folder -> new FarmFolder(folder).plan().stream())
                .findFirst()
                .filter(found -> found.out().equals(root)
                        || found.scenes().stream()
                                .anyMatch(scene -> root.startsWith(found.out().resolve(scene.name()))));
        return new Verifier(root, plan);
    }

    /**
     * Reads everything.
     *
     * @param setAside whether to rename the shards that have to be made again, so that the next run makes them
     * @param progress told of shards
     */
    public Verdict verify(boolean setAside, Progress progress) {
        List<CheckedShard> checked = checkEach(progress);
        Map<List<Object>, Recipe> usual = usualRecipes(only(Sound.class, checked));
        checked = checked.stream()
                .map(shard -> shard instanceof Sound sound ? checkInPlace(sound, usual) : shard)
                .toList();
        Coverage coverage = new Coverage(only(Sound.class, checked), wanted);
        return new Verdict(
                checked.size(),
                coverage.frames(),
                planned && !wanted.isEmpty(),
                only(Bad.class, checked).stream()
                        .map(bad -> bad.report(setAside))
                        .toList(),
                coverage.gaps(),
                coverage.duplicates(),
                coverage.notes());
    }

    private List<CheckedShard> checkEach(Progress progress) {
        Runtime runtime = Runtime.getRuntime();
        long threads = Math.min(runtime.availableProcessors(), runtime.maxMemory() / HEAP_PER_THREAD);
        ExecutorService pool = Executors.newFixedThreadPool((int) Math.max(1, threads));
        try {
            List<CompletableFuture<CheckedShard>> checks = set.shards().stream()
                    .map(shard -> CompletableFuture.supplyAsync(() -> CheckedShard.of(shard), pool))
                    .toList();
            List<CheckedShard> checked = new ArrayList<>();
            progress.update(0, checks.size());
            for (CompletableFuture<CheckedShard> check : checks) {
                checked.add(Futures.join(check));
                progress.update(checked.size(), checks.size());
            }
            return checked;
        } finally {
            pool.shutdownNow();
        }
    }

    private CheckedShard checkInPlace(Sound shard, Map<List<Object>, Recipe> usual) {
        Recipe plannedRecipe = recipes.get(shard.sceneFolder());
        Recipe own = Recipe.of(shard.header().metadata());
        Recipe expected = plannedRecipe != null ? plannedRecipe : usual.getOrDefault(family(shard), own);
        List<String> differences =
                expected.differencesFrom(own, "here", plannedRecipe != null ? "in the plan" : "in most shards");
        if (plannedRecipe != null && shard.header().format() != ShardFormat.SHARD) {
            differences = List.of("it holds a network's predictions");
        }
        if (!differences.isEmpty()) {
            return new Bad(shard.path(), Fault.MISMATCHED, differences);
        }
        // Without a plan, users may keep shards in folders of any name.
        Optional<String> mismatch = plannedRecipe != null || isInItsFolder(shard)
                ? SceneFolder.mismatch(shard.path(), shard.header())
                : Optional.empty();
        return mismatch.isPresent() ? new Bad(shard.path(), Fault.MISPLACED, List.of(mismatch.get())) : shard;
    }

    /** The recipe that most shards of each family have. */
    private static Map<List<Object>, Recipe> usualRecipes(List<Sound> shards) {
        Map<List<Object>, Recipe> usual = new HashMap<>();
        shards.stream().collect(Collectors.groupingBy(Verifier::family)).forEach((family, members) -> {
            List<Recipe> all = members.stream()
                    .map(shard -> Recipe.of(shard.header().metadata()))
                    .toList();
            Map<Recipe, Long> counts =
                    all.stream().collect(Collectors.groupingBy(recipe -> recipe, Collectors.counting()));
            usual.put(
                    family,
                    all.stream()
                            .max(Comparator.comparing(recipe -> counts.getOrDefault(recipe, 0L)))
                            .orElseThrow());
        });
        return usual;
    }

    /** What the shards that should share a recipe have in common. */
    private static List<Object> family(Sound shard) {
        Path place = isInItsFolder(shard) ? shard.folder().resolveSibling(".") : shard.folder();
        return List.of(place, shard.header().metadata().scene(), shard.header().format());
    }

    private static boolean isInItsFolder(Sound shard) {
        return String.valueOf(shard.folder().getFileName())
                .equals(shard.header().metadata().trajectory());
    }

    private static <T> List<T> only(Class<T> kind, List<CheckedShard> shards) {
        return shards.stream().filter(kind::isInstance).map(kind::cast).toList();
    }
}
