package org.shadowfarm.generator;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.shadowfarm.common.Progress;
import org.shadowfarm.common.StopRequest;
import org.shadowfarm.scenes.Scene;
import org.shadowfarm.schema.Frame;
import org.shadowfarm.schema.Shard;
import org.shadowfarm.schema.ShardVerifier;
import org.shadowfarm.vulkan.DeviceChoice;

/** Runs the real worker on a scene's first trajectory. */
final class Shoot {
    private Shoot() {}

    /** One of the frames, read back from its verified shard. */
    static Frame frame(Scene scene, Map<Setting, String> settings, Path folder, int number) {
        Assignment assignment =
                Assignment.allOf(scene, Settings.of(settings), folder, "").get(0);
        try (Worker worker = new Worker(DeviceChoice.BEST, new StopRequest())) {
            worker.run(assignment, Progress.NONE);
        }
        Path path = assignment.folder().shards(assignment.trajectory().name()).stream()
                .filter(shard -> shard.frames().contains(number))
                .findFirst()
                .orElseThrow()
                .path();
        assertThat(ShardVerifier.verify(path)).isEmpty();
        try (Shard shard = Shard.open(path)) {
            return shard.readFrame(number);
        }
    }
}
