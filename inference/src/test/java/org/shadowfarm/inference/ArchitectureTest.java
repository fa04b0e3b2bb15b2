package org.shadowfarm.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.shadowfarm.inference.Architecture.Variant.OPTIMISED;
import static org.shadowfarm.inference.Architecture.Variant.PLAIN;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {
    @Test
    void thePlainNetworksHaveThePapersWeightCounts() {
        assertThat(Architecture.of(PLAIN, 3, Feature.STANDARD).weightCount()).isEqualTo(39_248);
        assertThat(Architecture.of(PLAIN, 5, Feature.STANDARD).weightCount()).isEqualTo(653_648);
    }

    @Test
    void theOptimisedNetworkDropsLevelZeroAndEndsLevelOneInFourChannels() {
        assertThat(Architecture.DEFAULT.weightCount()).isEqualTo(653_648 - 3_408 - 32 * 16 + 32 * 4);
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 4, 5, 6, 7})
    void eachLevelHalvesTheImageOnceMore(int levels) {
        assertThat(Architecture.of(PLAIN, levels, Feature.STANDARD).alignment()).isEqualTo(1 << (levels - 1));
        assertThat(Architecture.of(OPTIMISED, levels, Feature.STANDARD).alignment())
                .isEqualTo(1 << (levels - 1));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 8})
    void otherDepthsAreRefused(int levels) {
        assertThatThrownBy(() -> Architecture.of(PLAIN, levels, Feature.STANDARD))
                .hasMessage("A network has 3 to 7 levels, not %d.", levels);
    }

    @Test
    void featuresAreNamedByThePapersSymbols() {
        assertThat(Feature.parseList("all")).hasSize(15);
        assertThat(Feature.parseList("c_c/d, c_e,z/z_f,z-z_f,c_e")).isEqualTo(Feature.STANDARD);
        assertThat(Feature.parseList("n")).containsExactly(Feature.NORMAL_X, Feature.NORMAL_Y, Feature.NORMAL_Z);
        assertThatThrownBy(() -> Feature.parseList("z,depth")).hasMessageContainingAll("'depth'", "z/z_f");
    }
}
