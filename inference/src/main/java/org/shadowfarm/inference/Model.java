package org.shadowfarm.inference;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Collections;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiFunction;
import org.shadowfarm.common.IoErrors;
import org.shadowfarm.common.Json;
import org.shadowfarm.common.ShadowfarmException;
import org.shadowfarm.common.Version;
import org.shadowfarm.inference.graph.Convolution;
import org.shadowfarm.inference.graph.Half;
import org.shadowfarm.inference.graph.Safetensors;
import org.shadowfarm.inference.graph.Tensor;

/** A network with its weights, which are in half precision, and a record of its training. */
public final class Model {
    private static final String FORMAT = "shadowfarm-model";
    private static final int FORMAT_VERSION = 1;
    private static final String FAMILY = "unet";
    private static final String BUNDLED = "bundled.safetensors";

    private final Architecture architecture;
    private final Provenance provenance;
    private final Map<String, Tensor> tensors = new LinkedHashMap<>();

    private Model(Architecture architecture, Provenance provenance, BiFunction<String, long[], Tensor> source) {
        this.architecture = architecture;
        this.provenance = provenance;
        for (Convolution layer : architecture.convolutions()) {
            tensors.put(layer.weightName(), Half.round(source.apply(layer.weightName(), layer.weightShape())));
            tensors.put(layer.biasName(), Half.round(source.apply(layer.biasName(), layer.biasShape())));
        }
        if (!tensors.values().stream().allMatch(Tensor::isFinite)) {
            throw ShadowfarmException.failed(
                    "The model's weights do not fit half precision. Train it with a lower --learning-rate.");
        }
    }

    /** A model of those tensors, rounded to half precision. */
    public static Model of(Architecture architecture, Provenance provenance, Map<String, Tensor> tensors) {
        return new Model(architecture, provenance, (name, shape) -> {
            Tensor tensor = tensors.get(name);
            if (tensor == null || !tensor.hasShape(shape)) {
                throw new IllegalArgumentException("The tensor " + name + " is missing or has the wrong shape");
            }
            return tensor;
        });
    }

    /** Reads a file that {@code train} wrote. */
    public static Model load(Path file) {
        return from(file.toString(), Safetensors.read(file));
    }

    /** The model that comes with the program. */
    public static Model bundled() {
        try (InputStream resource = Model.class.getResourceAsStream(BUNDLED)) {
            if (resource == null) {
                throw ShadowfarmException.badInput("This build has no bundled model. Name one with --model.");
            }
            String name = "The bundled model";
            return from(name, Safetensors.parse(name, ByteBuffer.wrap(resource.readAllBytes())));
        } catch (IOException e) {
            throw ShadowfarmException.failed("Cannot read the bundled model: " + IoErrors.reason(e) + ".", e);
        }
    }

    private static Model from(String name, Safetensors file) {
        if (!file.metadata("format").orElse("").equals(FORMAT)) {
            throw ShadowfarmException.badInput(
                    name + " is not a shadowfarm model. Use the model.safetensors that 'shadowfarm train' writes.");
        }
        int version = file.metadata("format_version", Integer.class);
        if (version > FORMAT_VERSION) {
            throw ShadowfarmException.badInput("%s has format version %d, and this program reads up to %d. Update it."
                    .formatted(name, version, FORMAT_VERSION));
        }
        String family = file.metadata("family").orElse("");
        if (!family.equals(FAMILY)) {
            throw ShadowfarmException.badInput(
                    name + " holds a network of the family '" + family + "', which this program lacks. Update it.");
        }
        return new Model(
                file.metadata("architecture", Architecture.class),
                file.metadata("training", Provenance.class),
                file::tensor);
    }

    /** Writes the model atomically, as safetensors. */
    public void save(Path file) {
        Safetensors.write(file, metadata(), tensors, Safetensors.Type.F16);
    }

    /** Writes the model atomically, as ONNX with free batch size, height and width. */
    public void exportOnnx(Path file) {
        OnnxGraph.write(this, file);
    }

    Map<String, String> metadata() {
        return Map.of(
                "format",
                FORMAT,
                "format_version",
                Integer.toString(FORMAT_VERSION),
                "program_version",
                Version.CURRENT,
                "family",
                FAMILY,
                "architecture",
                Json.MAPPER.valueToTree(architecture).toString(),
                "training",
                Json.MAPPER.valueToTree(provenance).toString());
    }

    /** Identifies what the model computes: the SHA-256 of its architecture and weights, in hexadecimal. */
    public String sha256() {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            digest.update(Json.MAPPER.valueToTree(architecture).toString().getBytes(StandardCharsets.UTF_8));
            for (Tensor tensor : tensors.values()) {
                ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * tensor.values().length);
                bytes.asFloatBuffer().put(tensor.values());
                digest.update(bytes);
            }
            return HexFormat.of().formatHex(digest.digest());
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java has SHA-256", e);
        }
    }

    public Architecture architecture() {
        return architecture;
    }

    public Provenance provenance() {
        return provenance;
    }

    /** Weights and biases by name. The arrays are the model's own: do not change them. */
    public Map<String, Tensor> tensors() {
        return Collections.unmodifiableMap(tensors);
    }
}
