package org.shadowfarm.cli;

import java.nio.file.Path;
import org.shadowfarm.common.StopRequest;
import org.shadowfarm.jobs.Job;
import org.shadowfarm.jobs.Plan;
import org.shadowfarm.jobs.Planner;
import org.shadowfarm.slurm.SlurmSettings;
import org.slf4j.LoggerFactory;

/** How the farm's commands open a job file. */
final class Jobs {
    private Jobs() {}

    /** Checks [slurm] too, so that a mistake there shows on the laptop already. */
    static Job read(Path file) {
        Job job = Job.read(file);
        SlurmSettings.of(job);
        return job;
    }

    /** Opens every scene, and logs what was left out of it or assumed. */
    static Plan plan(Job job, StopRequest stop) {
        Plan plan = Planner.plan(job, stop);
        plan.scenes()
                .forEach(scene -> scene.notices()
                        .forEach(notice -> LoggerFactory.getLogger(Jobs.class).warn("{}: {}", scene.name(), notice)));
        return plan;
    }
}
