package org.shadowfarm.benchmark;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import org.shadowfarm.common.Scratch;
import org.shadowfarm.common.ShadowfarmException;
import org.shadowfarm.inference.Model;

/**
 * ONNX Runtime's CPU kernels on one thread, for the benchmark to compare against. The library does not ship, so it is
 * loaded from a jar and called by reflection.
 */
final class OnnxRuntimePeer implements AutoCloseable {
    private final Path jar;
    private final AutoCloseable session;
    private final AutoCloseable input;

    /** Prepares the model for one input of the shape [1, channels, height, width]. */
    OnnxRuntimePeer(Path jar, Model model, float[] features, long... shape) {
        this.jar = jar;
        if (!"1".equals(System.getenv("ORT_DISABLE_TELEMETRY"))) {
            throw ShadowfarmException.badInput(
                    "ONNX Runtime is only loaded with its telemetry off. Set ORT_DISABLE_TELEMETRY=1, as the launcher does.");
        }
        try {
            // The loader stays open: the library's shutdown hook needs its classes.
            ClassLoader loader = new URLClassLoader(new URL[] {jar.toUri().toURL()});
            Class<?> environments = loader.loadClass("ai.onnxruntime.OrtEnvironment");
            Object environment = environments.getMethod("getEnvironment").invoke(null);
            environments.getMethod("setTelemetry", boolean.class).invoke(environment, false);

            Class<?> optionsType = loader.loadClass("ai.onnxruntime.OrtSession$SessionOptions");
            Object options = optionsType.getConstructor().newInstance();
            optionsType.getMethod("setIntraOpNumThreads", int.class).invoke(options, 1);
            session = (AutoCloseable) environments
                    .getMethod("createSession", byte[].class, optionsType)
                    .invoke(environment, exported(model), options);

            FloatBuffer values = ByteBuffer.allocateDirect(Float.BYTES * features.length)
                    .order(ByteOrder.nativeOrder())
                    .asFloatBuffer()
                    .put(0, features);
            input = (AutoCloseable) loader.loadClass("ai.onnxruntime.OnnxTensor")
                    .getMethod("createTensor", environments, FloatBuffer.class, long[].class)
                    .invoke(null, environment, values, shape);
        } catch (ReflectiveOperationException | IOException e) {
            throw failure(jar, e);
        }
    }

    private static byte[] exported(Model model) throws IOException {
        try (Scratch scratch = new Scratch()) {
            Path file = scratch.folder().resolve("model.onnx");
            model.exportOnnx(file);
            return Files.readAllBytes(file);
        }
    }

    float[] run() {
        try (AutoCloseable result = (AutoCloseable)
                session.getClass().getMethod("run", Map.class).invoke(session, Map.of("features", input))) {
            Object output = result.getClass().getMethod("get", int.class).invoke(result, 0);
            FloatBuffer values =
                    (FloatBuffer) output.getClass().getMethod("getFloatBuffer").invoke(output);
            float[] visibility = new float[values.remaining()];
            values.get(visibility);
            return visibility;
        } catch (Exception e) {
            throw failure(jar, e);
        }
    }

    @Override
    public void close() {
        try {
            input.close();
            session.close();
        } catch (Exception e) {
            throw failure(jar, e);
        }
    }

    private static ShadowfarmException failure(Path jar, Exception cause) {
        return ShadowfarmException.failed(
                "Cannot run ONNX Runtime from " + jar + " (" + Objects.requireNonNullElse(cause.getCause(), cause)
                        + "). It must be the jar of com.microsoft.onnxruntime:onnxruntime.",
                cause);
    }
}
