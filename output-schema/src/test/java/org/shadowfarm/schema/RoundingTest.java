package org.shadowfarm.schema;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.FloatRange;

class RoundingTest {
    @Example
    void zeroAndOneStayExactAndNothingPassesOne() {
        for (Field field : Field.values()) {
            assertThat(field.round(0)).isEqualTo(0f);
            assertThat(field.round(1)).isEqualTo(1f);
            assertThat(field.round(Math.nextDown(1f))).isLessThanOrEqualTo(1f);
        }
    }

    @Property(tries = 300, seed = "1")
    void theErrorIsHalfAStepOfTheCoarsestPrecisionAllowed(
            @ForAll Field field, @ForAll @FloatRange(min = -20, max = 20) float exponent, @ForAll boolean negative) {
        float value = (float) Math.exp(exponent) * (negative ? -1 : 1);
        int bits = field == Field.DISTANCES ? 15 : 10;
        assertThat(Math.abs(field.round(value) - value)).isLessThanOrEqualTo(Math.scalb(Math.abs(value), -bits - 1));
    }

    @Property(tries = 1000, seed = "1")
    void ratioAndDifferenceStillAgree(
            @ForAll @FloatRange(min = -7, max = 7) float logNearest,
            @ForAll @FloatRange(min = -7, max = 7) float logSurface) {
        float nearest = (float) Math.exp(logNearest);
        float surface = (float) Math.exp(logSurface);
        double ratio = Field.FEATURES.round(nearest / surface);
        double difference = Field.FEATURES.round(nearest - surface);
        assertThat(Math.abs(ratio - 1 - difference / Field.DISTANCES.round(surface)) / (1 + ratio))
                .isLessThan(0.0011);
    }
}
