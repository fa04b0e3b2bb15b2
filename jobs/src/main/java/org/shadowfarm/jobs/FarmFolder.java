package org.shadowfarm.jobs;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.shadowfarm.scenes.Scenes;

/** {@code OUT/.farm}: what the farm keeps beside a data set. The dot hides it from readers, and no scene's name has one. */
public record FarmFolder(Path out) {
    /** The folder itself. */
    public Path path() {
        return out.resolve(".farm");
    }

    /** The plan that was last run or submitted here, even if the data set has moved since. */
    public Optional<Plan> plan() {
        return Optional.of(planFile())
                .filter(Files::isRegularFile)
                .map(PlanFile::read)
                .map(plan -> new Plan(out.toAbsolutePath().normalize(), plan.scenes(), plan.framesPerTask()));
    }

    /**
     * Readies a plan's output folder for its workers: refuses shards that would not go with theirs, converts .blend files,
     * as nodes may lack Blender, and records the plan as what the data set should hold.
     */
    public static void adopt(Plan plan) {
        FarmFolder farm = new FarmFolder(plan.out());
        for (PlannedScene scene : plan.scenes()) {
            scene.folderIn(plan.out()).requireSameRecipe();
        }
        plan.scenes().get(0).folderIn(plan.out()).requireWritable();
        for (PlannedScene scene : plan.scenes()) {
            Path file = scene.file();
            if (file != null && Scenes.needsBlender(file)) {
                Scenes.convertBlend(file, farm.converted(scene.sha256()));
            }
        }
        PlanFile.write(plan, farm.planFile());
    }

    Path converted(String sha256) {
        return path().resolve("scenes").resolve(sha256 + ".glb");
    }

    private Path planFile() {
        return path().resolve("plan.json");
    }
}
