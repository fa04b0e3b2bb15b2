package org.shadowfarm.inference;

import java.nio.file.Path;
import org.shadowfarm.schema.Shard;
import org.shadowfarm.vulkan.Device;

/** The example of the module's README. */
final class Example {
    private Example() {}

    static float[] shadows(Device device, Path modelFile, Path shardFile, int frame) {
        Model model = Model.load(modelFile);
        try (ShadowNetwork network = new ShadowNetwork(device, model, Precision.HALF);
                Shard shard = Shard.open(shardFile)) {
            NetworkInput input = NetworkInput.read(shard, frame, 0, network.features());
            return network.predict(input, 2.5f);
        }
    }
}
