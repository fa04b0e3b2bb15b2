package org.shadowfarm.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.shadowfarm.inference.Architecture.Variant.OPTIMISED;
import static org.shadowfarm.inference.Architecture.Variant.PLAIN;
import static org.shadowfarm.inference.Samples.largestDifference;

import ai.djl.ndarray.NDManager;
import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtSession;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.shadowfarm.inference.Architecture;
import org.shadowfarm.inference.Feature;
import org.shadowfarm.inference.Model;
import org.shadowfarm.inference.NetworkInput;
import org.shadowfarm.inference.Precision;
import org.shadowfarm.inference.Samples;
import org.shadowfarm.inference.ShadowNetwork;
import org.shadowfarm.inference.kernels.CompiledNetwork;
import org.shadowfarm.inference.kernels.Hardware;
import org.shadowfarm.vulkan.Device;
import org.shadowfarm.vulkan.TestDevice;

/** libtorch, the Vulkan kernels and ONNX Runtime compute the same function. */
class AgreementTest {
    private static final float SIZE = 2.5f;
    private static final double SINGLE_TOLERANCE = 1e-4;
    private static final double HALF_TOLERANCE = 5e-3;
    private static final int[][] EXTENTS = {{96, 48}, {77, 35}, {1, 1}, {3, 50}};

    @AutoClose
    static Device device = TestDevice.open();

    @AutoClose
    NDManager manager = Torch.start(1);

    static Stream<Arguments> networks() {
        return Stream.of(
                arguments(Architecture.DEFAULT, Precision.HALF),
                arguments(Architecture.DEFAULT, Precision.SINGLE),
                arguments(Architecture.of(PLAIN, 3, Feature.parseList("all")), Precision.SINGLE));
    }

    @ParameterizedTest
    @MethodSource("networks")
    void vulkanAgreesWithLibtorchAtAnyImageSize(Architecture architecture, Precision precision) {
        Model model = Samples.model(architecture);
        try (ShadowNetwork vulkan = new ShadowNetwork(device, model, precision)) {
            for (int[] extent : EXTENTS) {
                NetworkInput input = Samples.input(architecture.features(), extent[0], extent[1]);
                assertThat(largestDifference(vulkan.predict(input, SIZE), libtorch(model, input)))
                        .as("%dx%d", extent[0], extent[1])
                        .isLessThan(precision == Precision.HALF ? HALF_TOLERANCE : SINGLE_TOLERANCE);
            }
        }
    }

    static Stream<Arguments> gpus() {
        Hardware leastThatVulkanAllows = new Hardware(128, 16 << 10, 8, 1);
        return Stream.of(
                arguments(Architecture.DEFAULT, new Hardware(256, 32 << 10, 8, 1)),
                arguments(Architecture.of(OPTIMISED, 7, Feature.parseList("d,z/z_f,n_x")), leastThatVulkanAllows));
    }

    @ParameterizedTest
    @MethodSource("gpus")
    void theKernelsThatAGpuWouldGetAgreeToo(Architecture architecture, Hardware hardware) {
        Model model = Samples.model(architecture);
        NetworkInput input = Samples.input(architecture.features(), 61, 35);
        int sizeChannel = architecture.features().indexOf(Feature.EMITTER_COSINE);
        try (var vulkan = CompiledNetwork.compile(device, hardware, true, architecture, model.tensors(), sizeChannel)) {
            vulkan.load(input.values(), input.width(), input.height());
            assertThat(largestDifference(vulkan.run(SIZE), libtorch(model, input)))
                    .isLessThan(HALF_TOLERANCE);
        }
    }

    @Test
    void onnxRuntimeAgreesOnTheExportedFile(@TempDir Path folder) throws OrtException {
        OrtEnvironment runtime = OrtEnvironment.getEnvironment();
        runtime.setTelemetry(false);
        for (Architecture architecture :
                List.of(Architecture.DEFAULT, Architecture.of(PLAIN, 3, Feature.parseList("all")))) {
            Model model = Samples.model(architecture);
            Path file = folder.resolve("model.onnx");
            model.exportOnnx(file);
            try (OrtSession.SessionOptions options = new OrtSession.SessionOptions()) {
                options.setIntraOpNumThreads(1);
                try (OrtSession session = runtime.createSession(file.toString(), options)) {
                    for (int[] extent : EXTENTS) {
                        NetworkInput input = Samples.input(architecture.features(), extent[0], extent[1]);
                        assertThat(largestDifference(run(runtime, session, input), libtorch(model, input)))
                                .isLessThan(SINGLE_TOLERANCE);
                    }
                }
            }
        }
    }

    private static float[] run(OrtEnvironment runtime, OrtSession session, NetworkInput input) throws OrtException {
        long[] shape = {1, input.features().size(), input.height(), input.width()};
        try (OnnxTensor features = OnnxTensor.createTensor(runtime, FloatBuffer.wrap(input.withSize(SIZE)), shape);
                OrtSession.Result result = session.run(Map.of("features", features))) {
            FloatBuffer output = ((OnnxTensor) result.get("visibility").orElseThrow()).getFloatBuffer();
            float[] values = new float[output.remaining()];
            output.get(values);
            return values;
        }
    }

    /** The reference, which must not be so saturated that anything would agree with it. */
    private float[] libtorch(Model model, NetworkInput input) {
        try (TorchNetwork network = new TorchNetwork(manager, model.architecture(), model.tensors())) {
            float[] values = network.predict(input.withSize(SIZE), input.width(), input.height());
            if (values.length > 1000) {
                var unclamped = IntStream.range(0, values.length)
                        .mapToDouble(i -> values[i])
                        .filter(value -> value > 0 && value < 1)
                        .summaryStatistics();
                assertThat(unclamped.getCount()).isGreaterThan(values.length / 2);
                assertThat(unclamped.getMax() - unclamped.getMin()).isGreaterThan(0.2);
            }
            return values;
        }
    }
}
