package org.shadowfarm.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shadowfarm.inference.Architecture;
import org.shadowfarm.inference.DiscShards;
import org.shadowfarm.inference.Feature;
import org.shadowfarm.inference.Model;
import org.shadowfarm.inference.Samples;
import org.shadowfarm.inference.graph.Conditioning;
import org.shadowfarm.inference.graph.InitialWeights;
import org.shadowfarm.inference.graph.Tensor;

class SensitivityTest {
    private static final List<Feature> FEATURES = Feature.parseList("z-z_f,z/z_f,c_e,d");

    @Test
    void aLinearModelsSensitivityIsKnownInClosedForm(@TempDir Path data) {
        DiscShards.SMALL.write(data, 0, 4);
        double slope = 0.0625;
        List<Sensitivity.Channel> channels = Sensitivity.measure(linearInCosine(slope), data, 40, 0, (done, all) -> {})
                .channels();

        // Bilinear upsampling weighs four independent samples by 9, 3, 3 and 1 sixteenths, and E|N(0, 1)| = sqrt(2/pi).
        double expected = slope * Math.sqrt(81 + 9 + 9 + 1) / 16 * Math.sqrt(2 / Math.PI);
        assertThat(channels.get(2).absolute()).isCloseTo(expected, withinPercentage(5));
        assertThat(channels.get(2).deviation()).as("sizes 0 and 4").isCloseTo(2, withinPercentage(0.01));
        assertThat(channels.get(3).deviation()).as("d is constant").isZero();
        assertThat(channels).extracting(Sensitivity.Channel::relative).containsExactly(0.0, 0.0, 1.0, 0.0);
    }

    /** It passes c_e of each square's first pixel through level 1, times the slope, and nothing else. */
    private static Model linearInCosine(double slope) {
        Conditioning nearlyIdentity = new Conditioning(-1, 1e6f, 1e6f);
        Architecture architecture = new Architecture(
                Architecture.Variant.OPTIMISED,
                3,
                FEATURES.stream()
                        .map(f -> new Architecture.Input(f, nearlyIdentity))
                        .toList());
        Map<String, Tensor> tensors = InitialWeights.of(architecture, 0);
        tensors.values().forEach(tensor -> Arrays.fill(tensor.values(), 0));
        int centre = 4;
        tensors.get("encoder1.conv3.weight").values()[2 * 9 + centre] = 1;
        tensors.get("encoder1.conv1.weight").values()[0] = 1;
        tensors.get("decoder1.conv3.weight").values()[centre] = 1;
        tensors.get("output.weight").values()[0] = (float) slope;
        return Model.of(architecture, Samples.PROVENANCE, tensors);
    }
}
