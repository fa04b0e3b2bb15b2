package org.shadowfarm.schema;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RoundTripTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"1,1,1,1", "1,1,128,128", "2,3,131,150", "1,2,1,300", "3,1,257,2"})
    void everyDatasetComesBackRoundedAndOtherwiseUnchanged(int views, int sizes, int height, int width) {
        Layout layout = new Layout(views, sizes, height, width);
        Frame frame = Samples.frame(12, layout, ShardFormat.SHARD.allowed());
        Path path =
                Samples.write(folder.resolve("a.h5"), frame, Samples.frame(-3, layout, ShardFormat.SHARD.allowed()));

        try (Shard shard = Shard.open(path)) {
            assertThat(shard.header())
                    .isEqualTo(new ShardHeader(
                            ShardFormat.SHARD,
                            Samples.sizes(layout),
                            Samples.metadata(),
                            layout,
                            ShardFormat.SHARD.allowed(),
                            List.of(-3, 12)));
            Frame read = shard.readFrame(12);
            assertThat(read.mask().values()).isEqualTo(frame.mask().values());
            for (Field field : shard.header().fields()) {
                if (field != Field.MASK) {
                    assertThat(read.floats(field).values()).as(field.path()).isEqualTo(Samples.stored(frame, field));
                }
            }
        }
        assertThat(ShardVerifier.verify(path)).isEmpty();
    }

    @Test
    void predictionsAreAFormatOfTheirOwn() {
        Frame frame = Samples.frame(1, Samples.LAYOUT, Set.of(Field.PREDICTIONS));
        try (Shard shard = Shard.open(Samples.write(folder.resolve("a.h5"), frame))) {
            assertThat(shard.header().format()).isEqualTo(ShardFormat.PREDICTIONS);
            assertThat(shard.header().layout()).isEqualTo(new Layout(0, 3, 131, 150));
            assertThat(shard.readFloats(1, Field.PREDICTIONS).values())
                    .isEqualTo(Samples.stored(frame, Field.PREDICTIONS));
        }
    }

    @Test
    void aCropIsThatPartOfTheWhole() {
        try (Shard shard = Shard.open(Samples.write(folder.resolve("a.h5"), Samples.frame(1, Samples.LAYOUT)))) {
            FloatTensor features = shard.readFloats(1, Field.FEATURES);
            ByteTensor mask = shard.readMask(1);
            Random random = new Random(1);
            for (int trial = 0; trial < 30; trial++) {
                int x = random.nextInt(150);
                int y = random.nextInt(131);
                Crop crop = new Crop(x, y, 1 + random.nextInt(150 - x), 1 + random.nextInt(131 - y));
                FloatTensor view = shard.readFloats(1, Field.FEATURES, crop, 1);
                ByteTensor masks = shard.readMask(1, crop);
                FloatTensor expected = FloatTensor.zeros(Shape.of(4, crop.height(), crop.width()));
                ByteTensor expectedMasks = ByteTensor.zeros(Shape.of(2, crop.height(), crop.width()));
                for (int i = 0; i < expected.values().length; i++) {
                    int column = x + i % crop.width();
                    int row = y + i / crop.width() % crop.height();
                    int plane = i / crop.width() / crop.height();
                    expected.values()[i] = features.get(1, plane, row, column);
                    if (plane < 2) {
                        expectedMasks.values()[i] = (byte) mask.get(plane, row, column);
                    }
                }
                assertThat(view.shape()).isEqualTo(expected.shape());
                assertThat(view.values()).isEqualTo(expected.values());
                assertThat(masks.values()).isEqualTo(expectedMasks.values());
            }
            assertThat(shard.readFloats(1, Field.FEATURES, Samples.LAYOUT.wholeImage(), 1, 2)
                            .values())
                    .isEqualTo(features.slice(1, 2).values());
        }
    }
}
