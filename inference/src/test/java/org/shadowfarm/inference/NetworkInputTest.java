package org.shadowfarm.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shadowfarm.schema.Field;
import org.shadowfarm.schema.FloatTensor;
import org.shadowfarm.schema.Frame;
import org.shadowfarm.schema.Shard;
import org.shadowfarm.schema.ShardFormat;
import org.shadowfarm.schema.ShardWriter;
import org.shadowfarm.schema.Tensor;

class NetworkInputTest {
    @Test
    void allFifteenChannelsFollowFromAShardWithNormals(@TempDir Path folder) {
        Frame plain = DiscShards.SMALL.frame(0);
        int pixels = 48 * 32;
        float[] components = {0.125f, 0.25f, 0.5f, -0.5f, 0.75f, 1};
        FloatTensor normals = FloatTensor.zeros(Field.NORMALS.shape(plain.layout()));
        IntStream.range(0, 6 * pixels).forEach(i -> normals.values()[i] = components[i / pixels]);
        Map<Field, Tensor> tensors = new EnumMap<>(plain.tensors());
        tensors.put(Field.NORMALS, normals);
        Path file = folder.resolve("normals.h5");
        try (ShardWriter writer = new ShardWriter(
                file, ShardFormat.SHARD, DiscShards.SMALL.sizes(), DiscShards.SMALL.metadata(), Runnable::run)) {
            writer.add(new Frame(0, tensors));
            writer.commit();
        }

        try (Shard shard = Shard.open(file)) {
            List<Feature> all = Feature.parseList("all");
            float[] values = NetworkInput.read(shard, 0, 0, all).withSize(2);
            int shadowed = IntStream.range(0, pixels)
                    .filter(i -> values[i] < 0)
                    .findFirst()
                    .orElseThrow();
            assertThat(all.stream().map(f -> f.symbol() + "=" + values[all.indexOf(f) * pixels + shadowed]))
                    .containsExactly(("z-z_f=-1.0 z/z_f=0.75 c_e=2.75 c_c/d=0.5 d=1.5 n_x=0.125 n_y=0.25 n_z=0.5 z=3.0"
                                    + " n_e_x=-0.5 n_e_y=0.75 n_e_z=1.0 z_f=4.0 c_c=0.75 n.n_e=0.625")
                            .split(" ", -1));
            assertThat(NetworkInput.fieldOfView(shard, 0)).isCloseTo(DiscShards.FIELD_OF_VIEW, within(1e-4));
        }
    }
}
