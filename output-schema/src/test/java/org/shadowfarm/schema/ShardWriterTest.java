package org.shadowfarm.schema;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shadowfarm.common.ShadowfarmException;

class ShardWriterTest {
    @TempDir
    Path folder;

    @Test
    void theFileIsTheSameOnAnyExecutorEvenOneThatNeverRuns() throws IOException {
        ExecutorService pool = Executors.newFixedThreadPool(3);
        try {
            byte[] direct = written(Runnable::run);
            assertThat(written(pool)).isEqualTo(direct);
            assertThat(written(task -> {})).isEqualTo(direct);
        } finally {
            pool.shutdown();
        }
    }

    @Test
    void theCallersArraysAreLeftAsTheyWere() {
        Frame frame = Samples.frame(1, Samples.TINY);
        Samples.write(folder.resolve("a.h5"), frame);
        assertThat(frame.floats(Field.FEATURES).values())
                .isEqualTo(Samples.frame(1, Samples.TINY).floats(Field.FEATURES).values());
    }

    @Test
    void closingWithoutCommitLeavesNothing() {
        try (ShardWriter writer = writer(folder.resolve("scene/a.h5"), Runnable::run)) {
            writer.add(Samples.frame(1, Samples.TINY));
            writer.add(Samples.frame(2, Samples.TINY));
            assertThat(writer.compressedBytes()).isPositive();
        }
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aFailedCommitNamesTheFileAndLeavesNothing() throws IOException {
        Path occupied = folder.resolve("a.h5");
        Files.createDirectories(occupied.resolve("inner"));
        assertThatThrownBy(() -> Samples.write(occupied, Samples.frame(1, Samples.TINY)))
                .isInstanceOf(ShadowfarmException.class)
                .hasMessageContaining("Cannot write " + occupied);
        assertThat(folder.toFile().list()).containsExactly("a.h5");
    }

    @ParameterizedTest
    @ValueSource(ints = {0x7FC00000, 0x7FFFFFFF, 0xFFFFFFFF, 0x7F800000, 0xFF800000, 0x7F7FFFFF})
    void aValueThatIsNotFiniteOnceRoundedIsNeverPublished(int bits) {
        Frame frame = Samples.frame(7, Samples.TINY);
        frame.floats(Field.TARGETS).values()[9] = Float.intBitsToFloat(bits);
        try (ShardWriter writer = writer(folder.resolve("a.h5"), Runnable::run)) {
            writer.add(frame);
            assertThatThrownBy(() -> writer.add(Samples.frame(8, Samples.TINY)))
                    .hasMessageContaining("targets of frame 7");
            assertThatThrownBy(writer::commit).hasMessageContaining("targets of frame 7");
        }
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void framesThatDoNotBelongAreRefused() {
        try (ShardWriter writer = writer(folder.resolve("a.h5"), Runnable::run)) {
            writer.add(Samples.frame(1, Samples.TINY));
            for (Frame stranger : new Frame[] {
                Samples.frame(1, Samples.TINY),
                Samples.frame(2, new Layout(2, 3, 5, 8)),
                Samples.frame(2, Samples.TINY, ShardFormat.SHARD.allowed()),
                Samples.frame(2, Samples.TINY, Set.of(Field.PREDICTIONS))
            }) {
                assertThatIllegalArgumentException().isThrownBy(() -> writer.add(stranger));
            }
        }
    }

    @Test
    void aFrameRefusesMissingAndMisshapenDatasets() {
        Map<Field, Tensor> tensors =
                new EnumMap<>(Samples.frame(1, Samples.TINY).tensors());
        tensors.put(Field.DISTANCES, FloatTensor.zeros(Shape.of(2, 2, 7, 5)));
        assertThatThrownBy(() -> new Frame(1, tensors)).hasMessageContaining("distances has the shape [2, 2, 7, 5]");
        tensors.remove(Field.DISTANCES);
        assertThatThrownBy(() -> new Frame(1, tensors)).hasMessageContaining("needs");
    }

    @Test
    void longMetadataAndAdditionsSurvive() {
        Metadata metadata = Samples.metadata().with("model", Map.of("notes", "é".repeat(70_000)));
        Path path = folder.resolve("a.h5");
        try (ShardWriter writer =
                new ShardWriter(path, ShardFormat.SHARD, Samples.sizes(Samples.TINY), metadata, Runnable::run)) {
            writer.add(Samples.frame(1, Samples.TINY));
            writer.commit();
        }
        assertThat(DataSet.open(path).shards().get(0).header().metadata()).isEqualTo(metadata);
    }

    private byte[] written(Executor executor) throws IOException {
        Path path = folder.resolve("a.h5");
        try (ShardWriter writer = writer(path, executor)) {
            for (int number = 0; number < 3; number++) {
                writer.add(Samples.frame(number, Samples.LAYOUT));
            }
            writer.commit();
        }
        return Files.readAllBytes(path);
    }

    private static ShardWriter writer(Path path, Executor executor) {
        return new ShardWriter(path, ShardFormat.SHARD, Samples.sizes(Samples.TINY), Samples.metadata(), executor);
    }
}
