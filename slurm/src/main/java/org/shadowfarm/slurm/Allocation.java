package org.shadowfarm.slurm;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.shadowfarm.common.ShadowfarmException;
import org.shadowfarm.vulkan.DeviceChoice;
import org.shadowfarm.vulkan.DeviceInfo;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The SLURM job that this process is part of, if any, as its environment describes it. */
public final class Allocation {
    private static final Logger LOG = LoggerFactory.getLogger(Allocation.class);

    /** A shell's status for a process that TERM ended. */
    private static final int TERMINATED = 143;

    private final Map<String, String> environment;
    private final Programs programs;

    Allocation(Map<String, String> environment, Programs programs) {
        this.environment = environment;
        this.programs = programs;
    }

    /** This process's. */
    public static Allocation current() {
        return new Allocation(System.getenv(), Programs.in(System.getenv()));
    }

    /**
     * The device to work on. In a job that is the GPU which SLURM gave it; where that cannot be told or used, the choice
     * fails rather than take another's GPU or the software device. Outside a job it is the best one.
     *
     * @param named the user's choice: among the job's GPUs where those are known, or else any device
     */
    public DeviceChoice device(Optional<String> named) {
        DeviceChoice choice = DeviceChoice.named(named.orElse(null));
        if (!environment.containsKey("SLURM_JOB_ID")) {
            return choice;
        }
        AllottedGpus gpus = new AllottedGpus(environment, programs);
        return devices -> named.isPresent() ? asNamed(choice, gpus, devices) : byDefault(gpus, devices);
    }

    private static DeviceInfo byDefault(AllottedGpus gpus, List<DeviceInfo> devices) {
        if (gpus.any()) {
            return DeviceChoice.BEST.choose(gpus.among(devices));
        }
        DeviceInfo best = DeviceChoice.BEST.choose(devices);
        if (!best.software()) {
            throw ShadowfarmException.failed(
                    "SLURM gave this job no GPU, so " + best.name() + " may be another job's. Ask for"
                            + " one (gres = \"gpu:1\"), or name a device with --device or the setting 'device'.");
        }
        return best;
    }

    private static DeviceInfo asNamed(DeviceChoice choice, AllottedGpus gpus, List<DeviceInfo> devices) {
        DeviceInfo wanted = choice.choose(devices);
        if (wanted.software() || !gpus.any()) {
            return wanted;
        }
        List<DeviceInfo> own;
        try {
            own = gpus.among(devices);
        } catch (ShadowfarmException unknown) {
            LOG.warn("Taking {} as told, though it may not be the GPU that SLURM gave this job.", wanted.name());
            return wanted;
        }
        try {
            return choice.choose(own);
        } catch (ShadowfarmException notOurs) {
            throw ShadowfarmException.badInput(
                    "The device that was named, %d (%s), is not this job's: SLURM gave it device %d. Leave the device out."
                            .formatted(wanted.index(), wanted.name(), own.get(0).index()),
                    notOurs);
        }
    }

    /**
     * Puts a job whose time is nearly up back in the queue, unless it has made no frame and so would come back forever.
     * SLURM then sends TERM to all of its processes.
     */
    public void requeue(long framesMade) {
        if (framesMade <= 0) {
            throw ShadowfarmException.interrupted(
                    "The time limit was near before one frame was finished, so the task is"
                            + " not requeued. Raise time in [slurm], and submit again.");
        }
        // One task of an array has the array's own id as its SLURM_JOB_ID, which would requeue them all.
        String id = Stream.of("SLURM_ARRAY_JOB_ID", "SLURM_ARRAY_TASK_ID").allMatch(environment::containsKey)
                ? environment.get("SLURM_ARRAY_JOB_ID") + "_" + environment.get("SLURM_ARRAY_TASK_ID")
                : environment.get("SLURM_JOB_ID");
        if (id == null) {
            LOG.warn("Not requeued, as this is no SLURM job.");
            return;
        }
        LOG.info("The time limit is near: requeueing job {}.", id);
        Programs.Answer answer = programs.run("scontrol", "requeue", id);
        if (!answer.succeeded() && answer.status() != TERMINATED) {
            throw ShadowfarmException.interrupted("The time limit was near, and scontrol would not requeue the job ("
                    + answer.complaint() + "). Submit it again to go on.");
        }
    }
}
