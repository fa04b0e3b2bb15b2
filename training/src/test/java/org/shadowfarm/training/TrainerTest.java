package org.shadowfarm.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ai.djl.util.Utils;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shadowfarm.common.StopRequest;
import org.shadowfarm.inference.DiscShards;
import org.shadowfarm.inference.Model;
import org.shadowfarm.inference.Provenance;
import org.shadowfarm.inference.Samples;
import org.shadowfarm.training.TrainingSettings.Recipe;

class TrainerTest {
    @TempDir
    Path data;

    @TempDir
    Path out;

    @BeforeEach
    void writeShards() {
        DiscShards.SMALL.write(data, 0, 6);
        DiscShards.SMALL.write(data, 6, 4);
    }

    @Test
    void aRunKeepsItsBestThreeAndChoosesOnTheFullSet() throws IOException {
        TrainingResult result = train(settings(recipe(100, 0.003), null), out);

        assertThat(result.trainingFrames()).isEqualTo(9);
        assertThat(result.heldOutFrames()).isEqualTo(1);
        assertThat(result.candidates())
                .extracting(TrainingResult.Candidate::fullSetMse)
                .hasSize(3)
                .isSorted();
        assertThat(result.candidates().get(0).fullSetMse()).isLessThan(0.01);
        try (var files = Files.list(out)) {
            assertThat(files.filter(file -> file.getFileName().toString().startsWith("step-")))
                    .hasSize(3);
        }
        Path chosen = out.resolve(
                "step-%07d.safetensors".formatted(result.candidates().get(0).step()));
        assertThat(out.resolve("model.safetensors")).hasSameBinaryContentAs(chosen);
        assertThat(out.resolve("loss.png")).isNotEmptyFile();
        Provenance record = Model.load(chosen).provenance();
        assertThat(record.loss()).contains("in place of VGG-19", "1 perturbed");
        assertThat(record.mismatch(48, 32, DiscShards.FIELD_OF_VIEW)).isEmpty();
        assertThat(record.mismatch(96, 64, DiscShards.FIELD_OF_VIEW)).isPresent();
    }

    @Test
    void anInterruptedRunEndsInTheSameBytesAsAnUnbrokenOne() {
        TrainingSettings settings = settings(recipe(30, 0.003), null);
        train(settings, out.resolve("unbroken"));
        for (int stopAt : new int[] {0, 7, 20}) {
            StopRequest stop = new StopRequest();
            assertThatThrownBy(() -> Trainer.train(
                            settings,
                            out.resolve("broken"),
                            (done, all) -> {
                                if (done == stopAt) {
                                    stop.request();
                                }
                            },
                            stop))
                    .hasMessageStartingWith("Interrupted");
        }
        train(settings, out.resolve("broken"));
        assertThat(out.resolve("broken/model.safetensors"))
                .hasSameBinaryContentAs(out.resolve("unbroken/model.safetensors"));
    }

    @Test
    void anotherRunsFolderIsRefusedAndLeftAlone() throws IOException {
        train(settings(recipe(2, 0.003), null), out);
        byte[] model = Files.readAllBytes(out.resolve("model.safetensors"));
        assertThatThrownBy(() -> train(settings(recipe(3, 0.003), null), out))
                .hasMessageContaining("--steps (2 there, 3 now)");
        DiscShards.SMALL.write(data, 10, 1);
        assertThatThrownBy(() -> train(settings(recipe(2, 0.003), null), out)).hasMessageContaining("its frames");
        Files.delete(out.resolve("checkpoint.safetensors"));
        assertThatThrownBy(() -> train(settings(recipe(2, 0.003), null), out)).hasMessageContaining("would replace it");
        assertThat(out.resolve("model.safetensors")).hasBinaryContent(model);
    }

    @Test
    void aRunCanStartFromAModel() {
        Model start = Model.load(Path.of(
                train(settings(recipe(10, 0.003), null), out.resolve("first")).model()));
        Model next = Model.load(Path.of(
                train(settings(recipe(1, 1e-9), start), out.resolve("second")).model()));
        assertThat(next.tensors().get("output.weight").values())
                .isEqualTo(start.tensors().get("output.weight").values());
        assertThat(next.provenance().steps()).isEqualTo(11);
    }

    @Test
    void divergenceStopsTheRunWithAdvice() {
        assertThatThrownBy(() -> train(settings(recipe(30, 1e12), null), out))
                .hasMessageContainingAll("diverged at step", "--learning-rate");
        assertThat(out.resolve("model.safetensors")).doesNotExist();
    }

    @Test
    void shardsOfMixedSettingsAndEmptyFoldersAreRefused() {
        Path odd = new DiscShards(48, 32, 2, List.of(0f, 4f), "", 512).write(data, 10, 1);
        assertThatThrownBy(() -> train(settings(recipe(1, 0.003), null), out))
                .hasMessageContainingAll("mixed settings", "shadow-map is 256", "512 in " + odd);
        assertThatThrownBy(() -> TrainingSet.open(List.of(out), List.of(), Samples.SMALL.features()))
                .hasMessageContaining(out + " holds no shards");
    }

    @Test
    void shardsMayDifferInPerturbedViewsOnlyIfEachHoldsTheNumberAskedFor() {
        Path plain = new DiscShards(48, 32, 1, List.of(0f, 4f), "", 256).write(data, 10, 2);
        TrainingSet set = TrainingSet.open(List.of(data), List.of(), Samples.SMALL.features());
        assertThat(set.perturbations(0)).isZero();
        assertThatThrownBy(() -> set.perturbations(1)).hasMessageContaining(plain + " has 0 perturbed views, not 1");
        assertThatThrownBy(() -> set.perturbations(null)).hasMessageContainingAll("mixed settings", "0 in " + plain);
    }

    @Test
    void validationFramesAreHeldOutAndTestFramesAreNeverTouched() {
        new DiscShards(48, 32, 1, List.of(0f, 4f), "validation", 256).write(data, 20, 2);
        DiscShards.SMALL.withSplit("test").write(data, 30, 2);
        TrainingSet set = TrainingSet.open(List.of(data), List.of(), Samples.SMALL.features());
        assertThat(set.training()).hasSize(10).allMatch(frame -> frame.number() < 10);
        assertThat(set.heldOut()).extracting(StoredFrame::number).containsExactly(20, 21);
    }

    /** Java's heap is fixed and touched from the start (see the pom), so what grows here is native memory. */
    @Test
    void memoryStaysFlatOverTwoThousandSteps() throws IOException {
        Recipe recipe = new Recipe(2000, 1, 16, 0.003, null, 0, 0, 500, 0);
        train(new TrainingSettings(List.of(data), List.of(), Samples.SMALL, null, null, recipe, false, 1, 1), out);
        List<Long> megabytes = Files.readAllLines(out.resolve("loss.csv")).stream()
                .skip(1)
                .map(row -> Long.valueOf(row.substring(row.lastIndexOf(',') + 1)))
                .toList();
        long afterFirstTest = megabytes.get(megabytes.size() * 3 / 10);
        assertThat(afterFirstTest).isPositive();
        // One leaked copy of the gradients in each step would make 200 MB.
        assertThat(megabytes.get(megabytes.size() - 1) - afterFirstTest).isLessThan(50);
    }

    @Test
    void djlsTelemetryAndDownloadsAreSwitchedOffWithoutTheLaunchersHelp() {
        Torch.start(1).close();
        assertThat(System.getProperty("OPT_OUT_TRACKING")).isEqualTo("true");
        assertThat(Utils.isOfflineMode()).isTrue();
    }

    private static Recipe recipe(int steps, double learningRate) {
        return new Recipe(steps, 2, 32, learningRate, null, 0, 0, 20, 0);
    }

    private TrainingSettings settings(Recipe recipe, Model start) {
        return new TrainingSettings(List.of(data), List.of(), Samples.SMALL, start, null, recipe, false, 1, 64);
    }

    private static TrainingResult train(TrainingSettings settings, Path folder) {
        return Trainer.train(settings, folder, (done, all) -> {}, new StopRequest());
    }
}
