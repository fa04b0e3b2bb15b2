package org.shadowfarm.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shadowfarm.inference.DiscShards;
import org.shadowfarm.inference.Feature;
import org.shadowfarm.schema.DataSet;

class CropsTest {
    private static final int FRAMES = 11;
    private static final int CROPS = 4;

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 4, FRAMES})
    void eachEpochTakesEveryFrameEquallyInANewOrderAndWithinMemory(int inMemory) {
        CropOrder order = new CropOrder(FRAMES, inMemory, CROPS, 5);
        List<Integer> first = epoch(order, 0);
        List<Integer> second = epoch(order, 1);
        assertThat(second).isNotEqualTo(first).containsExactlyInAnyOrderElementsOf(first);
        assertThat(epoch(new CropOrder(FRAMES, inMemory, CROPS, 5), 1)).isEqualTo(second);
        assertThat(first.stream().sorted())
                .containsExactlyElementsOf(IntStream.range(0, FRAMES * CROPS)
                        .mapToObj(i -> i / CROPS)
                        .toList());
        for (int crop = 0; crop < first.size(); crop++) {
            Set<Integer> needed = new HashSet<>(first.subList(0, crop + 1));
            needed.retainAll(first.subList(crop, first.size()));
            assertThat(needed).hasSizeLessThanOrEqualTo(inMemory);
        }
    }

    @Test
    void howeverACropIsTurnedItsFeaturesTargetMaskAndSizeBelongTogether(@TempDir Path data) {
        DiscShards.SMALL.write(data, 0, 1);
        DecodedFrame frame =
                new DecodedFrame(StoredFrame.of(DataSet.open(data).shards()).get(0), 1, Feature.STANDARD);
        int area = 32 * 32;
        Batch batch = Batch.empty(1, 1, 4, 32);
        Random random = new Random(0);
        Set<Float> sizes = new HashSet<>();
        Set<Integer> sidesOfEmptyRow = new HashSet<>();
        for (int crop = 0; crop < 50; crop++) {
            frame.cropInto(batch, 0, 0, random);
            float[] features = batch.features()[0];
            float size = features[2 * area + area / 2 + 16] - 0.75f;
            sizes.add(size);
            int soft = 0;
            for (int i = 0; i < area; i++) {
                float target = batch.target()[i];
                assertThat(features[i] < 0 ? target <= 0.5 : target >= 0.5).isTrue();
                assertThat(batch.valid()[0][i] == 1).isEqualTo(features[3 * area + i] > 0);
                soft += target > 0 && target < 1 ? 1 : 0;
            }
            assertThat(soft > 100).isEqualTo(size == 4);
            IntStream.of(16, 16 * 32, 16 * 32 + 31, 31 * 32 + 16)
                    .filter(i -> batch.valid()[0][i] == 0)
                    .forEach(sidesOfEmptyRow::add);
        }
        assertThat(sizes).containsOnly(0f, 4f);
        assertThat(sidesOfEmptyRow).hasSize(4);
    }

    @Test
    void aSizeBetweenTwoStoredOnesGetsTheirTargetsInProportion(@TempDir Path data) {
        new DiscShards(32, 32, 1, List.of(1f, 4f), "", 256).write(data, 0, 1);
        StoredFrame stored = StoredFrame.of(DataSet.open(data).shards()).get(0);
        DecodedFrame frame = new DecodedFrame(stored, 1, Feature.STANDARD);
        int area = 32 * 32;
        double atOne = sum(stored.targets(), 0, area);
        double atFour = sum(stored.targets(), area, area);
        Batch batch = Batch.empty(1, 1, 4, 32);
        Random random = new Random(0);
        Set<Float> sizes = new HashSet<>();
        for (int crop = 0; crop < 50; crop++) {
            frame.cropInto(batch, 0, 0.5, random);
            float size = batch.features()[0][2 * area + area / 2 + 16] - 0.75f;
            sizes.add(size);
            assertThat(sum(batch.target(), 0, area)).isCloseTo(atOne + (size - 1) / 3 * (atFour - atOne), within(1e-3));
        }
        assertThat(Math.abs(atFour - atOne)).isGreaterThan(1);
        assertThat(sizes).contains(1f, 4f).hasSizeGreaterThan(5).allMatch(size -> size >= 1 && size <= 4);
    }

    private static double sum(float[] values, int from, int count) {
        return IntStream.range(from, from + count).mapToDouble(i -> values[i]).sum();
    }

    private static List<Integer> epoch(CropOrder order, int epoch) {
        return IntStream.range(epoch * FRAMES * CROPS, (epoch + 1) * FRAMES * CROPS)
                .mapToObj(order::frameOf)
                .toList();
    }
}
