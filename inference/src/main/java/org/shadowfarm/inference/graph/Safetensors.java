package org.shadowfarm.inference.graph;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.zip.CRC32;
import org.shadowfarm.common.AtomicFiles;
import org.shadowfarm.common.IoErrors;
import org.shadowfarm.common.Json;
import org.shadowfarm.common.ShadowfarmException;

/**
 * A safetensors file: the length of a JSON header in eight bytes, the header, and the tensors' values. Files written
 * here also carry a CRC-32 of their other metadata and those values, which is verified where present.
 */
public final class Safetensors {
    /** The element types that can be read and written, by the format's names. */
    public enum Type {
        F16(2),
        F32(4);

        private final int bytes;

        Type(int bytes) {
            this.bytes = bytes;
        }
    }

    private static final String METADATA = "__metadata__";
    private static final String CHECKSUM = "crc32";

    private final String name;
    private final JsonNode header;
    private final ByteBuffer data;

    private Safetensors(String name, JsonNode header, ByteBuffer data) {
        this.name = name;
        this.header = header;
        this.data = data;
    }

    /** Maps the file, so that only the tensors that are asked for take memory. */
    public static Safetensors read(Path file) {
        if (Files.isDirectory(file)) {
            throw ShadowfarmException.badInput(file + " is a folder. Name a .safetensors file.");
        }
        try (FileChannel channel = FileChannel.open(file)) {
            if (channel.size() > Integer.MAX_VALUE) {
                throw ShadowfarmException.badInput(file + " is over 2 GiB, too large for this network's weights.");
            }
            return parse(file.toString(), channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size()));
        } catch (IOException e) {
            throw ShadowfarmException.badInput("Cannot read " + file + ": " + IoErrors.reason(e) + ".", e);
        }
    }

    /** Parses a file's bytes; errors call it {@code name}. */
    public static Safetensors parse(String name, ByteBuffer bytes) {
        if (bytes.limit() <= Long.BYTES || bytes.get(Long.BYTES) != '{') {
            throw foreign(name);
        }
        long headerLength = bytes.order(ByteOrder.LITTLE_ENDIAN).getLong(0);
        if (headerLength <= 0 || headerLength > Integer.MAX_VALUE) {
            throw foreign(name);
        }
        if (headerLength > bytes.limit() - Long.BYTES) {
            throw truncated(name);
        }
        int dataStart = Long.BYTES + (int) headerLength;
        String json = StandardCharsets.UTF_8
                .decode(bytes.slice(Long.BYTES, (int) headerLength))
                .toString();
        try {
            Safetensors file = new Safetensors(
                    name, Json.MAPPER.readTree(json), bytes.slice(dataStart, bytes.limit() - dataStart));
            file.verify();
            return file;
        } catch (JsonProcessingException e) {
            throw foreign(name);
        }
    }

    private void verify() {
        for (JsonNode entry : header) {
            if (entry.path("data_offsets").path(1).asLong() > data.limit()) {
                throw truncated(name);
            }
        }
        if (metadata(CHECKSUM)
                .filter(stored -> !stored.equals(checksum(header.path(METADATA), data)))
                .isPresent()) {
            throw damaged("it does not match its checksum");
        }
    }

    public Optional<String> metadata(String key) {
        return Optional.ofNullable(header.path(METADATA).path(key).textValue());
    }

    /** The metadata entry of that name, parsed as JSON. */
    public <T> T metadata(String key, Class<T> type) {
        try {
            return Optional.ofNullable(Json.MAPPER.readValue(metadata(key).orElse("null"), type))
                    .orElseThrow(() -> damaged("it has no '" + key + "'"));
        } catch (JsonProcessingException e) {
            throw damaged("its '" + key + "' is not valid");
        }
    }

    public boolean has(String tensor) {
        return header.has(tensor);
    }

    /** The tensor of that name, which must have that shape and finite values. */
    public Tensor tensor(String tensor, long... shape) {
        JsonNode entry = header.path(tensor);
        JsonNode stored = entry.path("shape");
        if (!Arrays.equals(stored.valueStream().mapToLong(JsonNode::asLong).toArray(), shape)) {
            throw damaged("it has no tensor " + tensor + " of shape " + Arrays.toString(shape));
        }
        String dtype = entry.path("dtype").asText();
        Type type = Arrays.stream(Type.values())
                .filter(known -> known.name().equals(dtype))
                .findAny()
                .orElseThrow(() -> ShadowfarmException.badInput(
                        name + " stores " + tensor + " as " + dtype + ". Save it as F16 or F32."));
        float[] values = new float[Math.toIntExact(Arrays.stream(shape).reduce(1, Math::multiplyExact))];
        long begin = entry.path("data_offsets").path(0).asLong(-1);
        long end = entry.path("data_offsets").path(1).asLong(-1);
        if (begin < 0 || end - begin != (long) values.length * type.bytes) {
            throw damaged("the extent of " + tensor + " does not fit its shape");
        }
        ByteBuffer source = data.slice((int) begin, (int) (end - begin)).order(ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; i < values.length; i++) {
            values[i] = type == Type.F16 ? Half.toFloat(source.getShort()) : source.getFloat();
        }
        Tensor result = new Tensor(shape.clone(), values);
        if (!result.isFinite()) {
            throw damaged(tensor + " holds values that are not finite");
        }
        return result;
    }

    /** Writes the file atomically. The same content gives the same bytes. */
    public static void write(Path file, Map<String, String> metadata, Map<String, Tensor> tensors, Type type) {
        ObjectNode header = Json.MAPPER.createObjectNode();
        ObjectNode strings = header.putObject(METADATA);
        new TreeMap<>(metadata).forEach(strings::put);
        int count = tensors.values().stream().mapToInt(t -> t.values().length).sum();
        ByteBuffer data = ByteBuffer.allocate(count * type.bytes).order(ByteOrder.LITTLE_ENDIAN);
        new TreeMap<>(tensors).forEach((name, tensor) -> append(tensor, type, header.putObject(name), data));
        strings.put(CHECKSUM, checksum(strings, data.flip()));

        byte[] json = header.toString().getBytes(StandardCharsets.UTF_8);
        int padding = -json.length & (Long.BYTES - 1); // Readers that map the file want aligned values.
        ByteBuffer whole = ByteBuffer.allocate(Long.BYTES + json.length + padding + data.limit())
                .order(ByteOrder.LITTLE_ENDIAN)
                .putLong((long) json.length + padding)
                .put(json)
                .put(" ".repeat(padding).getBytes(StandardCharsets.UTF_8))
                .put(data);
        try {
            AtomicFiles.write(file, temporary -> Files.write(temporary, whole.array()));
        } catch (IOException e) {
            throw ShadowfarmException.failed("Cannot write " + file + ": " + IoErrors.reason(e) + ".", e);
        }
    }

    private static void append(Tensor tensor, Type type, ObjectNode entry, ByteBuffer data) {
        int begin = data.position();
        for (float value : tensor.values()) {
            if (type == Type.F16) {
                data.putShort(Half.fromFloat(value));
            } else {
                data.putFloat(value);
            }
        }
        entry.put("dtype", type.name());
        entry.set("shape", Json.MAPPER.valueToTree(tensor.shape()));
        entry.putArray("data_offsets").add(begin).add(data.position());
    }

    private static String checksum(JsonNode metadata, ByteBuffer data) {
        CRC32 crc = new CRC32();
        metadata.propertyStream()
                .filter(entry -> !entry.getKey().equals(CHECKSUM))
                .sorted(Map.Entry.comparingByKey())
                .forEach(entry -> crc.update(entry.getValue().asText().getBytes(StandardCharsets.UTF_8)));
        crc.update(data.duplicate());
        return Long.toString(crc.getValue());
    }

    private ShadowfarmException damaged(String how) {
        return ShadowfarmException.badInput(name + " is damaged: " + how + ". Get a good copy of it.");
    }

    private static ShadowfarmException truncated(String name) {
        return ShadowfarmException.badInput(name + " is truncated. Get a whole copy of it.");
    }

    private static ShadowfarmException foreign(String name) {
        return ShadowfarmException.badInput(name + " is not a safetensors file. Check the path.");
    }
}
