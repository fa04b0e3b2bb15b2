package org.shadowfarm.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shadowfarm.common.StopRequest;
import org.shadowfarm.schema.Field;
import org.shadowfarm.schema.FloatTensor;
import org.shadowfarm.schema.Shard;
import org.shadowfarm.schema.ShardFormat;
import org.shadowfarm.vulkan.Device;
import org.shadowfarm.vulkan.TestDevice;

class PredictionsTest {
    private final Model model = Model.load(StoredModelTest.FILE);

    @TempDir
    Path data;

    @TempDir
    Path out;

    @Test
    void anInterruptedRunGoesOnAndWritesEachSizeAsDataAndPicture() throws IOException {
        DiscShards.SMALL.write(data, 0, 1);
        DiscShards.SMALL.write(data, 1, 2);
        Predictions predictions = new Predictions(data, out, settings(model, 0f, 2.5f));
        try (Device device = TestDevice.open()) {
            StopRequest stop = new StopRequest();
            assertThatThrownBy(() -> predictions.write(device, (done, all) -> stopAt(done, stop), stop))
                    .hasMessageStartingWith("Interrupted");
            assertThat(out.resolve("disc/above/000001.h5")).doesNotExist();
            assertThat(predictions.write(device, (done, all) -> {}, new StopRequest()))
                    .isEqualTo(new Predictions.Summary(out.toString(), 2, 3, 1));
        }
        try (Shard file = Shard.open(out.resolve("disc/above/000001.h5"))) {
            assertThat(file.header().format()).isEqualTo(ShardFormat.PREDICTIONS);
            assertThat(file.header().sizes()).containsExactly(0f, 2.5f);
            FloatTensor images = file.readFloats(2, Field.PREDICTIONS);
            assertThat(Arrays.copyOf(images.values(), 48)).as("nothing is hit").containsOnly(1);
            assertThat(penumbra(images.slice(1))).isGreaterThan(2 * penumbra(images.slice(0)));
            BufferedImage picture =
                    ImageIO.read(out.resolve("disc/above/000002-size-2.5.png").toFile());
            for (int x = 0; x < 48; x++) {
                assertThat(Math.abs(picture.getRaster().getSample(x, 16, 0) - 255 * images.get(1, 16, x)))
                        .isLessThan(0.6f);
            }
        }
    }

    @Test
    void mistakesAreRefusedBeforeAnythingIsWritten() {
        assertThatThrownBy(() -> new Predictions(data, out, settings(model))).hasMessageContaining("holds no shards");
        DiscShards.SMALL.write(data, 0, 1);
        assertThatThrownBy(() -> settings(model, 4.5f)).hasMessageContaining("from 0 to 4, not 4.5");
        assertThatThrownBy(() -> settings(model, Float.NaN)).hasMessageContaining("from 0 to 4");
        assertThatThrownBy(() -> settings(model, 1f, 1f)).hasMessageContaining("twice");
        assertThatThrownBy(() -> new Predictions(data, data.resolve("more"), settings(model)))
                .hasMessageContaining("within the data set");
        Model ofNormals = Samples.model(Architecture.of(Architecture.Variant.PLAIN, 3, Feature.parseList("n")));
        assertThatThrownBy(() -> new Predictions(data, out, settings(ofNormals)))
                .hasMessageContaining("--extras normals");
        assertThat(out).isEmptyDirectory();
    }

    @Test
    void predictionsNeverReplaceAShard() {
        DiscShards.SMALL.write(data, 0, 1);
        Path shard = DiscShards.SMALL.write(out, 0, 1);
        assertThatThrownBy(() -> new Predictions(data, out, settings(model)))
                .hasMessageContainingAll(shard.toString(), "not a sound file of predictions");
    }

    private static Predictions.Settings settings(Model model, Float... sizes) {
        return new Predictions.Settings(model, Precision.HALF, List.of(sizes), true);
    }

    private static void stopAt(long done, StopRequest stop) {
        if (done == 2) {
            stop.request();
        }
    }

    private static int penumbra(FloatTensor image) {
        int count = 0;
        for (float value : image.values()) {
            count += value > 0.1 && value < 0.9 ? 1 : 0;
        }
        return count;
    }
}
