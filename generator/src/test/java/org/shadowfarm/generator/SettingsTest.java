package org.shadowfarm.generator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shadowfarm.common.ShadowfarmException;
import org.shadowfarm.gpuscene.Props;
import org.shadowfarm.scenes.Scene;
import org.shadowfarm.scenes.Trajectory;
import org.shadowfarm.scenes.View;

class SettingsTest {
    private static final View VIEW = new View(Props.plan(1, 1), Props.bulb(0, 2, 0));
    private static final Scene SCENE =
            Scene.of("room", Props.still(Props.floor()), List.of(new Trajectory("walk", 1, 20, frame -> VIEW)));

    @Test
    void theDefaultsAreThePapers() {
        assertThat(Settings.of(Map.of()).recorded().toString())
                .isEqualTo("{\"resolution\":\"2048x1024\",\"spp\":1500,\"passes\":8,\"sizes\":[0.0,1.0,2.0,3.0,4.0],"
                        + "\"perturbations\":3,\"jitter\":1.0,\"shadow-map\":2048,\"filter-sigma\":0.5,\"seed\":0,"
                        + "\"extras\":[],\"exhaustive\":false}");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1:7:2 | [1, 3, 5, 7]",
                "9,1, 5 | [1, 5, 9]",
                "3 | [3]",
                "1:3,2:4,20 | [1, 2, 3, 4, 20]",
                "18:21:2 | [18, 20]"
            })
    void framesAreRangesWithBothEndsOrLists(String text, String frames) {
        assertThat(Settings.of(Map.of(Setting.FRAMES, text)).framesOf(SCENE).values())
                .singleElement()
                .hasToString(frames);
    }

    @Test
    void aFrameOutOfRangeIsRefusedWithTheRange() {
        assertThatThrownBy(() -> Settings.of(Map.of(Setting.FRAMES, "19:22")).framesOf(SCENE))
                .hasMessageContainingAll("Frame 21", "1 to 20");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "resolution | 100000x100000",
                "resolution | 0x10",
                "resolution | big",
                "resolution | 8192x4097",
                "frames | 5:1",
                "frames | 1:9:0",
                "frames | -1",
                "frames | 1,",
                "spp | 0",
                "spp | 1.5",
                "passes | 0",
                "sizes | 2,1",
                "sizes | -1",
                "sizes | NaN",
                "sizes | 1,,2",
                "perturbations | -1",
                "jitter | Infinity",
                "shadow-map | 1",
                "filter-sigma | -1",
                "seed | x",
                "extras | normal",
                "exhaustive | maybe",
                "frames-per-shard | 0",
                "tracer | optix",
                "fps | 0",
                "rescale | -2",
                "random-views | 0"
            })
    void aWrongValueIsRefusedByItsSettingsName(String key, String value) {
        assertThatThrownBy(() -> Settings.of(Map.of(Setting.named(key).orElseThrow(), value)))
                .isInstanceOfSatisfying(
                        ShadowfarmException.class,
                        e -> assertThat(e.kind()).isEqualTo(ShadowfarmException.Kind.BAD_INPUT))
                .hasMessageContaining(key);
    }
}
