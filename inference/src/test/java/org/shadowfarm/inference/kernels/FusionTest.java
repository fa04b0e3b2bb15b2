package org.shadowfarm.inference.kernels;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.shadowfarm.inference.Architecture;

class FusionTest {
    private static final Extent PAPER = new Extent(2048, 1024);

    @Test
    void onAGpuEveryOneByOneLayerFusesIntoTheLayerBeforeIt() {
        Hardware gpu = new Hardware(256, 32 << 10, 8, 1);
        Fusion.Plan plan = Fusion.plan(
                Architecture.DEFAULT,
                (first, second) -> Tiling.fused(first, second, gpu, true).isPresent());
        assertThat(plan.passes()).hasSize(7).allMatch(pass -> pass.second() != null);
        assertThat(valuesMoved(plan)).isLessThan(120_000_000);
    }

    @Test
    void withoutThatFusionFarMoreMoves() {
        assertThat(valuesMoved(Fusion.plan(Architecture.DEFAULT, (first, second) -> false)))
                .isGreaterThan(200_000_000);
    }

    private static long valuesMoved(Fusion.Plan plan) {
        long output = plan.last().values(PAPER) + PAPER.pixels();
        return output
                + plan.passes().stream()
                        .mapToLong(pass -> pass.valuesMoved(PAPER))
                        .sum();
    }
}
