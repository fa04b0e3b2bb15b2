package org.shadowfarm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shadowfarm.common.Json;
import org.shadowfarm.inference.Model;
import org.shadowfarm.schema.DataSet;
import org.shadowfarm.schema.Field;
import org.shadowfarm.schema.FloatTensor;
import org.shadowfarm.schema.Mask;
import org.shadowfarm.schema.Shard;

/** From generated shards through train to infer. Those three run as processes of their own, under strace. */
class NetworkCommandsTest {
    private static final String SETTINGS = "--camera Wide --emitter Key --resolution 128x64 --shadow-map 256 --spp 32"
            + " --sizes 0,4 --perturbations 1 --tracer compute --extras normals";

    @TempDir
    static Path folder;

    private static Path seen;
    private static Path unseen;
    private static Path model;
    private static Path predictions;

    @BeforeAll
    static void generateTrainAndInfer() throws IOException, InterruptedException {
        seen = folder.resolve("seen");
        unseen = folder.resolve("unseen");
        model = folder.resolve("run/model.safetensors");
        predictions = folder.resolve("predictions");
        traced("generate", SETTINGS + " --frames 1:64:7 --out", seen);
        assertThat(run("generate", SETTINGS + " --frames 80,96 --out", unseen).status())
                .isZero();
        traced("train", seen, "--levels 3 --steps 300 --batch 4 --crop 48 --squared-weight 8 --out", model.getParent());
        traced("infer", unseen, "--model", model, "--out", predictions);
    }

    @Test
    void theNetworkBeatsTheShadowMapAtItsBestBiasOnFramesThatItDidNotSee() {
        try (Shard truth = DataSet.open(unseen).shards().get(0).open();
                Shard predicted = DataSet.open(predictions).shards().get(0).open()) {
            for (int frame : List.of(80, 96)) {
                FloatTensor features = truth.readFloats(frame, Field.FEATURES).slice(0);
                byte[] mask = truth.readMask(frame, truth.header().layout().wholeImage(), 0)
                        .values();
                for (int size = 0; size < 2; size++) {
                    float[] target =
                            truth.readFloats(frame, Field.TARGETS).slice(size).values();
                    double shadowMap = DoubleStream.iterate(0.001, bias -> bias < 1, bias -> 1.25 * bias)
                            .map(bias -> squaredError(shadowTest(features, bias), target, mask))
                            .min()
                            .orElseThrow();
                    float[] network = predicted
                            .readFloats(frame, Field.PREDICTIONS)
                            .slice(size)
                            .values();
                    assertThat(squaredError(network, target, mask)).isLessThan(0.8 * shadowMap);
                }
            }
        }
    }

    @Test
    void noRunOpensANetworkConnection() throws IOException {
        for (String command : List.of("generate", "train", "infer")) {
            assertThat(callsWith(folder.toString(), command))
                    .as("the trace covers the work")
                    .isNotEmpty();
            assertThat(callsWith("sa_family=AF_INET", command)).isEmpty();
        }
    }

    @Test
    void onlyTrainingLoadsLibtorch() throws IOException {
        assertThat(callsWith("libtorch", "train")).isNotEmpty();
        assertThat(callsWith("libtorch", "generate")).isEmpty();
        assertThat(callsWith("libtorch", "infer")).isEmpty();
    }

    @Test
    void slurmsWarningSignalLeavesACheckpoint(@TempDir Path out) throws IOException, InterruptedException {
        Path log = out.resolve("log");
        Process training =
                start(log, java("train", seen, "--levels 3 --steps 1000000 --test-every 1000000 --out", out));
        try {
            while (training.isAlive() && !Files.readString(log).contains("Training")) {
                training.waitFor(100, TimeUnit.MILLISECONDS);
            }
            new ProcessBuilder("kill", "-USR1", Long.toString(training.pid()))
                    .start()
                    .waitFor();
            assertThat(training.waitFor(2, TimeUnit.MINUTES)).isTrue();
        } finally {
            training.destroyForcibly();
        }
        assertThat(training.exitValue()).as(Files.readString(log)).isEqualTo(ErrorReporter.INTERRUPTED);
        assertThat(out.resolve("checkpoint.safetensors")).isNotEmptyFile();
    }

    @Test
    void aModelOfOtherFeaturesRecordsThemAndIsMeasuredOnThem(@TempDir Path out) throws IOException {
        assertThat(run("train", seen, "--levels 3 --steps 5 --crop 32 --features z/z_f,n,c_e --out", out)
                        .status())
                .isZero();
        Path file = out.resolve("model.safetensors");
        JsonNode channels = Json.MAPPER
                .readTree(run("sensitivity", unseen, "--images 2 --json --model", file)
                        .out())
                .get("channels");
        assertThat(channels.findValuesAsText("feature")).containsExactly("z/z_f", "c_e", "n_x", "n_y", "n_z");
        assertThat(channels.findValues("relative")).allMatch(share -> share.asDouble() > 0 && share.asDouble() < 1);
        assertThat(run("export", file, "--onnx", out.resolve("model.onnx")).out())
                .contains("z/z_f, c_e + size, n_x, n_y, n_z");
    }

    @Test
    void badInputGetsOneLineAndStatusTwo(@TempDir Path empty, @TempDir Path out) throws IOException {
        Path cut = Files.write(out.resolve("cut.safetensors"), Arrays.copyOf(Files.readAllBytes(model), 5000));
        assertRefused(cut + " is truncated", run("infer", unseen, "--model", cut, "--out", out));
        Path shard = DataSet.open(unseen).shards().get(0).path();
        assertRefused(shard + " is not a safetensors file", run("export", shard, "--onnx", out.resolve("a.onnx")));
        assertRefused("is the model itself", run("export", model, "--onnx", model));
        assertRefused(empty + " holds no shards", run("train", empty, "--out", out));
        assertRefused("holds predictions", run("train", predictions, "--out", out));
        assertRefused("another architecture", run("train", seen, "--levels 4 --start-from", model, "--out", out));
        assertThat(Model.load(model).provenance().width()).isEqualTo(128);
    }

    private static void assertRefused(String reason, Outcome outcome) {
        assertThat(outcome.status()).isEqualTo(ErrorReporter.BAD_INPUT);
        assertThat(outcome.err()).contains(reason).hasLineCount(1);
    }

    private static float[] shadowTest(FloatTensor features, double bias) {
        float[] difference = features.slice(0).values();
        float[] cosine = features.slice(2).values();
        float[] lit = new float[difference.length];
        for (int i = 0; i < lit.length; i++) {
            lit[i] = difference[i] > -bias && cosine[i] > 0 ? 1 : 0;
        }
        return lit;
    }

    private static double squaredError(float[] image, float[] target, byte[] mask) {
        double sum = 0;
        for (int i = 0; i < mask.length; i++) {
            sum += mask[i] == Mask.VALID ? Math.pow(image[i] - target[i], 2) : 0;
        }
        return sum;
    }

    private static Outcome run(Object... parts) {
        return Outcome.of(words(parts).toArray());
    }

    private static void traced(Object... parts) throws IOException, InterruptedException {
        Path log = folder.resolve(parts[0] + ".log");
        List<String> command = new ArrayList<>(words(
                "strace -f -qq --seccomp-bpf -e trace=connect,sendto,sendmsg,sendmmsg,openat -o",
                folder.resolve(parts[0] + ".calls")));
        command.addAll(java(parts));
        assertThat(start(log, command).waitFor()).as(Files.readString(log)).isZero();
    }

    private static List<String> callsWith(String text, String command) throws IOException {
        return Files.readAllLines(folder.resolve(command + ".calls")).stream()
                .filter(call -> call.contains(text))
                .toList();
    }

    private static Process start(Path log, List<String> command) throws IOException {
        return new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
    }

    private static List<String> java(Object... parts) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        command.addAll(words(parts));
        return command;
    }

    /** Text is split at spaces, and a path stays one word. */
    private static List<String> words(Object... parts) {
        return Stream.of(parts)
                .flatMap(part -> part instanceof String text ? Stream.of(text.split(" ")) : Stream.of(part.toString()))
                .toList();
    }
}
