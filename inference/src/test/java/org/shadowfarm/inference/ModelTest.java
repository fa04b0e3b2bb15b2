package org.shadowfarm.inference;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shadowfarm.common.ShadowfarmException;
import org.shadowfarm.inference.graph.Safetensors;

class ModelTest {
    private final Model model = Samples.model(Samples.SMALL);
    private Path file;

    @BeforeEach
    void save(@TempDir Path folder) {
        file = folder.resolve("model.safetensors");
        model.save(file);
    }

    @Test
    void aSavedModelComesBackExactly() {
        Model loaded = Model.load(file);
        assertThat(loaded.architecture()).isEqualTo(model.architecture());
        assertThat(loaded.provenance()).isEqualTo(model.provenance());
        assertThat(loaded.tensors()).usingRecursiveComparison().isEqualTo(model.tensors());
    }

    @Test
    void theDefaultNetworkTakesUnderOneAndAHalfMegabytes() throws IOException {
        Samples.model(Architecture.DEFAULT).save(file);
        assertThat(Files.size(file)).isLessThan(1_500_000);
    }

    @Test
    void aFileCutAnywhereIsCalledTruncated() throws IOException {
        byte[] whole = Files.readAllBytes(file);
        for (int length : new int[] {9, 100, whole.length / 2, whole.length - 1}) {
            Files.write(file, Arrays.copyOf(whole, length));
            assertRefused("is truncated");
        }
    }

    @Test
    void aChangedWeightIsNoticed() throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        bytes[bytes.length - 1000] ^= 1;
        Files.write(file, bytes);
        assertRefused("checksum");
    }

    @Test
    void aChangedDigitOfTheConditioningIsNoticed() throws IOException {
        String text = Files.readString(file, ISO_8859_1);
        Files.writeString(file, text.replaceFirst("(gain\\\\\":)\\d", "$19"), ISO_8859_1);
        assertRefused("checksum");
    }

    @Test
    void noDamageToTheHeaderChangesWhatTheModelComputes() throws IOException {
        byte[] whole = Files.readAllBytes(file);
        int headerEnd = new String(whole, ISO_8859_1).indexOf("]}}");
        Random random = new Random(1);
        for (int trial = 0; trial < 300; trial++) {
            byte[] bytes = whole.clone();
            bytes[random.nextInt(headerEnd)] ^= (byte) (1 << random.nextInt(7));
            Files.write(file, bytes);
            try {
                assertThat(Model.load(file).sha256()).isEqualTo(model.sha256());
            } catch (ShadowfarmException refused) {
                assertThat(refused).hasMessageContaining(file.toString());
            }
        }
    }

    @Test
    void otherFilesAreCalledForeign() throws IOException {
        for (String content : List.of("", "PK\3\4 a zip archive", "12345678{ not JSON")) {
            Files.writeString(file, content);
            assertRefused("is not a safetensors file");
        }
        Safetensors.write(file, Map.of("format", "pt"), model.tensors(), Safetensors.Type.F32);
        assertRefused("is not a shadowfarm model");
        Files.delete(file);
        assertRefused("Cannot read");
    }

    @ParameterizedTest
    @CsvSource({
        "format_version, 2, has format version 2",
        "family, kernel, of the family 'kernel'",
        "architecture, {}, 'architecture' is not valid",
        "training, null, has no 'training'"
    })
    void metadataThatThisVersionCannotUseIsNamed(String key, String value, String message) {
        Map<String, String> metadata = new HashMap<>(model.metadata());
        metadata.put(key, value);
        Safetensors.write(file, metadata, model.tensors(), Safetensors.Type.F16);
        assertRefused(message);
    }

    @Test
    void framesAtAnotherScaleThanTheTrainingsDrawAWarning() {
        Provenance training = new Provenance(512, 256, 40, 60, List.of(1f, 3f), "", 0);
        assertThat(training.mismatch(512, 256, 50)).isEmpty();
        assertThat(training.mismatch(1024, 512, 90))
                .as("as many pixels per radian")
                .isEmpty();
        assertThat(training.mismatch(2048, 1024, 50).orElseThrow()).contains("512x256", "2048x1024", "too narrow");
        assertThat(training.mismatch(512, 256, 90).orElseThrow()).contains("40 to 60", "too wide");
        assertThat(training.mismatch(2.5f)).isEmpty();
        assertThat(training.mismatch(4)).isPresent();
    }

    private void assertRefused(String reason) {
        assertThatExceptionOfType(ShadowfarmException.class)
                .isThrownBy(() -> Model.load(file))
                .withMessageContainingAll(file.toString(), reason)
                .matches(e -> e.kind() == ShadowfarmException.Kind.BAD_INPUT);
    }
}
