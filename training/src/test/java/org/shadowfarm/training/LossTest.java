package org.shadowfarm.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.shadowfarm.common.Json;
import org.shadowfarm.inference.Architecture;
import org.shadowfarm.inference.Feature;
import org.shadowfarm.inference.Model;
import org.shadowfarm.inference.Samples;
import org.shadowfarm.inference.graph.InitialWeights;
import org.shadowfarm.inference.graph.Safetensors;

class LossTest {
    private static final int SIDE = 16;
    private static final Loss EDGES = new Loss(Perception.EDGES, 0, Arithmetic.SINGLE);

    private Model model = Model.of(Samples.SMALL, Samples.PROVENANCE, InitialWeights.of(Samples.SMALL, 1));

    @AutoClose
    NDManager manager = Torch.start(1);

    @Test
    void theEdgeLossHasItsValueInClosedForm() {
        NDArray output = Torch.tensor(manager, new float[] {0.5f, 0, 0, 0}, 1, 1, 2, 2);
        List<NDArray> black = List.of(output.zerosLike());
        double paper = 0.9 * 0.125 + 0.1 * (0.25 + 0.25);
        assertThat((double) EDGES.between(output, black).getFloat()).isCloseTo(paper, within(1e-6));
        assertThat((double) new Loss(Perception.EDGES, 2, Arithmetic.SINGLE)
                        .between(output, black)
                        .getFloat())
                .isCloseTo(paper + 2 * 0.0625, within(1e-6));
    }

    @Test
    void noGradientFlowsThroughThePerturbedViews() {
        Batch batch = batch(2);
        float[] actual = gradient(network -> EDGES.of(network, batch, manager));

        float[] asConstant = gradient(network -> withPerturbed(network, batch, NDArray::stopGradient));
        float[] asVariable = gradient(network -> withPerturbed(network, batch, output -> output));
        assertThat(relativeDistance(actual, asConstant)).isLessThan(1e-5);
        assertThat(relativeDistance(actual, asVariable)).isGreaterThan(0.05);
        assertThat(relativeDistance(actual, gradient(network -> EDGES.of(network, batch(1), manager))))
                .as("the perturbed view does count")
                .isGreaterThan(0.05);
    }

    @Test
    void theTargetsOfInvalidPixelsChangeNothing() {
        Batch batch = batch(2);
        Arrays.fill(batch.valid()[0], 0, 100, 0);
        float[] before = gradient(network -> EDGES.of(network, batch, manager));
        Arrays.fill(batch.target(), 0, 100, 1);
        assertThat(gradient(network -> EDGES.of(network, batch, manager))).isEqualTo(before);
        Arrays.fill(batch.target(), 100, 200, 1);
        assertThat(gradient(network -> EDGES.of(network, batch, manager))).isNotEqualTo(before);
    }

    @ParameterizedTest
    @EnumSource
    void bfloat16GivesNearlyTheSameGradient(Architecture.Variant variant) {
        assumeTrue(Host.hasBfloat16());
        model = Samples.model(Architecture.of(variant, 3, Feature.STANDARD));
        Batch batch = batch(1);
        Arrays.fill(batch.target(), 0);
        Loss rounded = new Loss(Perception.EDGES, 0, Arithmetic.BFLOAT16);
        assertThat(relativeDistance(
                        gradient(network -> rounded.of(network, batch, manager)),
                        gradient(network -> EDGES.of(network, batch, manager))))
                .isBetween(1e-5, 0.1);
    }

    @Test
    void theVggLossAndItsGradientAgreeWithPythonsTorch(@TempDir Path folder) throws IOException, InterruptedException {
        Path file = folder.resolve("vgg.safetensors");
        String python = System.getProperty("shadowfarm.python", "/usr/bin/python3");
        Process process = new ProcessBuilder(python, "src/test/python/vgg_loss.py", file.toString())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        JsonNode expected = Json.MAPPER.readTree(process.getInputStream());
        assertThat(process.waitFor()).isZero();

        Safetensors tensors = Safetensors.read(file);
        NDArray output = Torch.tensor(manager, tensors.tensor("output", 2, 1, 20, 18));
        NDArray target = Torch.tensor(manager, tensors.tensor("target", 2, 1, 20, 18));
        output.setRequiresGradient(true);
        Loss loss = new Loss(new Vgg19(manager, file), 0, Arithmetic.SINGLE);
        assertThat((double) Torch.backward(() -> loss.between(output, List.of(target))))
                .isCloseTo(expected.get("loss").asDouble(), within(1e-5));
        assertThat(relativeDistance(
                        output.getGradient().toFloatArray(),
                        tensors.tensor("gradient", 2, 1, 20, 18).values()))
                .isLessThan(1e-3);
    }

    @Test
    void anotherNetworksWeightsAreNotTakenForVgg(@TempDir Path folder) {
        Path file = folder.resolve("model.safetensors");
        model.save(file);
        assertThatThrownBy(() -> new Vgg19(manager, file)).hasMessageContainingAll(file.toString(), "vgg19");
    }

    /** Equation 2 written out, for outputs on which no clamp acts. */
    private NDArray withPerturbed(TorchNetwork network, Batch batch, Function<NDArray, NDArray> treatment) {
        NDArray perturbed = treatment.apply(network.unclamped(batch.features(manager, 1), Arithmetic.SINGLE));
        NDArray output = network.unclamped(batch.features(manager, 0), Arithmetic.SINGLE);
        for (float value : output.concat(perturbed).toFloatArray()) {
            assertThat(value).isStrictlyBetween(0f, 1f);
        }
        return EDGES.between(output, List.of(batch.target(manager), perturbed));
    }

    private float[] gradient(Function<TorchNetwork, NDArray> loss) {
        try (TorchNetwork network = new TorchNetwork(manager, model.architecture(), model.tensors())) {
            Torch.backward(() -> loss.apply(network));
            return network.parameters()
                    .get("encoder1.conv3.weight")
                    .getGradient()
                    .toFloatArray();
        }
    }

    private static Batch batch(int views) {
        Batch batch = Batch.empty(views, 1, 4, SIDE);
        for (int view = 0; view < views; view++) {
            batch.features()[view] = Samples.uniform(4 * SIDE * SIDE, 0.5f, 1.5f, view);
            Arrays.fill(batch.valid()[view], 1);
        }
        System.arraycopy(Samples.uniform(SIDE * SIDE, 0, 1, 9), 0, batch.target(), 0, SIDE * SIDE);
        return batch;
    }

    private static double relativeDistance(float[] actual, float[] expected) {
        double difference = 0;
        double length = 0;
        for (int i = 0; i < expected.length; i++) {
            difference += Math.pow(actual[i] - expected[i], 2);
            length += Math.pow(expected[i], 2);
        }
        return Math.sqrt(difference / length);
    }
}
