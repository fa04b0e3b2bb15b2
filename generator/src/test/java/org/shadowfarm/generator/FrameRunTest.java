package org.shadowfarm.generator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class FrameRunTest {
    @Property(seed = "5", tries = 300)
    void runsHoldEveryFrameOnceAndTheirNamesSayWhich(
            @ForAll @Size(min = 1, max = 30) Set<@IntRange(max = 40) Integer> chosen,
            @ForAll @IntRange(min = 1, max = 8) int limit) {
        List<Integer> frames = chosen.stream().sorted().toList();

        List<FrameRun> runs = FrameRun.split(frames, limit);

        assertThat(runs).flatMap(FrameRun::frames).isEqualTo(frames);
        assertThat(runs).allSatisfy(run -> {
            assertThat(run.frames()).hasSizeLessThanOrEqualTo(limit);
            assertThat(FrameRun.named(run.fileName(FakeShards.RECIPE))).contains(run);
        });
        FrameList described = new FrameList(FrameRun.describe(frames));
        assertThat(IntStream.range(0, 100).filter(described::contains)).isEqualTo(frames);
    }

    @Test
    void framesAreDescribedAsUsersWriteThem() {
        assertThat(FrameRun.describe(List.of(1, 3, 5, 7, 10, 11, 12, 40))).isEqualTo("1:7:2,10:12,40");
        assertThat(FrameRun.describe(List.of(24, 72))).isEqualTo("24,72");
    }

    @Test
    void otherNamesPromiseNothing() {
        assertThat(List.of(
                        "backup.h5",
                        "000004-000001.0123abcd.h5",
                        "000001-000004x0.0123abcd.h5",
                        "000001-000004.0123abcd.h5.bad"))
                .allSatisfy(name -> assertThat(FrameRun.named(name)).isEmpty());
    }
}
