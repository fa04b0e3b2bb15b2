package org.shadowfarm.gpuscene;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MedianOrderTest {
    @Test
    void shuffledPointsOnALineComeOutInPairsOfNeighbours() {
        List<Integer> places = new ArrayList<>(IntStream.range(0, 256).boxed().toList());
        Collections.shuffle(places, new Random(1));
        float[] points = new float[3 * places.size()];
        IntStream.range(0, places.size()).forEach(i -> points[3 * i + 1] = places.get(i));

        int[] order = MedianOrder.of(points);

        assertThat(IntStream.of(order).map(point -> places.get(point) / 2).toArray())
                .containsExactly(IntStream.range(0, 256).map(i -> i / 2).toArray());
    }

    @Test
    void selectionFindsEveryRankAmongRepeatedKeys() {
        int[] keys = new Random(2).ints(101, 0, 20).toArray();
        int[] sorted = IntStream.of(keys).sorted().toArray();
        for (int rank = 0; rank < keys.length; rank++) {
            int[] items = keys.clone();
            Selection.partition(items, 0, items.length, rank, key -> key);
            assertThat(items[rank]).isEqualTo(sorted[rank]);
        }
    }
}
