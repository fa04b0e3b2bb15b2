package org.shadowfarm.inference.graph;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class HalfTest {
    @Test
    void knownValuesHaveTheStandardsBits() {
        assertThat(Half.toFloat((short) 0x3c00)).isEqualTo(1);
        assertThat(Half.toFloat((short) 0xc100)).isEqualTo(-2.5f);
        assertThat(Half.toFloat((short) 0x7bff)).isEqualTo(65504);
        assertThat(Half.toFloat((short) 1)).isEqualTo(0x1p-24f);
        assertThat(Half.toFloat(Half.fromFloat(65520))).isInfinite();
        assertThat(Half.toFloat(Half.fromFloat(Float.NaN))).isNaN();
    }

    @Test
    void everyValueRoundsToTheNearestAndTiesToEven() {
        for (int bits = 0; bits < 0x7bff; bits++) {
            float value = Half.toFloat((short) bits);
            float tie = (value + Half.toFloat((short) (bits + 1))) / 2;
            assertThat(new int[] {
                        Half.fromFloat(value),
                        Half.fromFloat(Math.nextDown(tie)),
                        Half.fromFloat(tie),
                        Half.fromFloat(Math.nextUp(tie))
                    })
                    .containsExactly(bits, bits, bits + bits % 2, bits + 1);
        }
    }
}
