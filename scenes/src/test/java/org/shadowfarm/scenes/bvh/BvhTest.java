package org.shadowfarm.scenes.bvh;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BvhTest {
    @ParameterizedTest
    @CsvSource({"0,10", "1,10", "2,10", "1000,10", "1000,0"})
    void aWalkFindsExactlyTheBoxesThatHoldAPoint(int count, float spread) {
        Random random = new Random(count);
        float[] boxes = new float[6 * count];
        for (int i = 0; i < 3 * count; i++) {
            int at = i / 3 * 6 + i % 3;
            boxes[at] = spread * random.nextFloat();
            boxes[at + 3] = boxes[at] + 2;
        }
        Bvh bvh = Bvh.ofBoxes(boxes);

        assertThat(bvh.nodeCount()).isEqualTo(Math.max(0, 2 * count - 1));
        for (int trial = 0; trial < 50; trial++) {
            double[] point = random.doubles(3, 0, spread + 2).toArray();
            Set<Integer> found = new TreeSet<>();
            bvh.walk(
                    node -> IntStream.range(0, 3)
                            .allMatch(a -> bvh.min(node, a) <= point[a] && point[a] <= bvh.max(node, a)),
                    found::add);
            assertThat(List.copyOf(found))
                    .isEqualTo(IntStream.range(0, count)
                            .filter(box -> IntStream.range(0, 3)
                                    .allMatch(
                                            a -> boxes[6 * box + a] <= point[a] && point[a] <= boxes[6 * box + 3 + a]))
                            .boxed()
                            .toList());
        }
    }
}
