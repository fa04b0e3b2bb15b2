package org.shadowfarm.schema;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import org.shadowfarm.common.Json;

/**
 * Where a shard's frames came from. It is immutable, and equal to what a reader finds after it was written.
 *
 * @param settings generate's options by their names, such as {@code "resolution": "256x128"}
 * @param scene the scene's name
 * @param sceneSha256 the SHA-256 of the scene, in hexadecimal
 * @param trajectory the name of the camera and emitter pair
 * @param split such as {@code train}; empty where none was given
 * @param programVersion the version of the program that wrote the shard
 * @param device the device that computed the frames
 * @param driver its driver
 * @param tracer the tracer that made the targets
 * @param warnings what the user should know about these frames
 * @param additions anything else, such as the model behind predictions
 */
public record Metadata(
        ObjectNode settings,
        String scene,
        String sceneSha256,
        String trajectory,
        String split,
        String programVersion,
        String device,
        String driver,
        String tracer,
        List<String> warnings,
        ObjectNode additions) {

    /** Copies the mutable parts. */
    public Metadata {
        settings = reparsed(settings);
        warnings = List.copyOf(warnings);
        additions = reparsed(additions);
    }

    /** Metadata without additions. */
    public Metadata(
            ObjectNode settings,
            String scene,
            String sceneSha256,
            String trajectory,
            String split,
            String programVersion,
            String device,
            String driver,
            String tracer,
            List<String> warnings) {
        this(
                settings,
                scene,
                sceneSha256,
                trajectory,
                split,
                programVersion,
                device,
                driver,
                tracer,
                warnings,
                Json.MAPPER.createObjectNode());
    }

    /** A copy of the settings. */
    @Override
    public ObjectNode settings() {
        return settings.deepCopy();
    }

    /** A copy of the additions. */
    @Override
    public ObjectNode additions() {
        return additions.deepCopy();
    }

    /** This metadata with one more addition, whose value is anything with a JSON form. */
    public Metadata with(String addition, Object value) {
        ObjectNode more = additions().set(addition, Json.MAPPER.valueToTree(value));
        return new Metadata(
                settings,
                scene,
                sceneSha256,
                trajectory,
                split,
                programVersion,
                device,
                driver,
                tracer,
                warnings,
                more);
    }

    /** ASCII only, so that it reads the same whatever encoding a reader assumes. */
    String toJson() {
        try {
            return Json.MAPPER.writer().with(JsonWriteFeature.ESCAPE_NON_ASCII).writeValueAsString(this);
        } catch (JsonProcessingException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Passes over unknown keys. Only the settings, the scene and the trajectory must be there. */
    static Metadata fromJson(String text) {
        ObjectNode json = parse(text);
        if (!(json.get("settings") instanceof ObjectNode settings)
                || !json.path("scene").isTextual()
                || !json.path("trajectory").isTextual()) {
            throw new IllegalArgumentException("its metadata lacks the settings, the scene or the trajectory");
        }
        List<String> warnings = new ArrayList<>();
        for (JsonNode warning : json.path("warnings")) {
            warnings.add(warning.asText());
        }
        return new Metadata(
                settings,
                json.path("scene").asText(),
                json.path("scene_sha256").asText(""),
                json.path("trajectory").asText(),
                json.path("split").asText(""),
                json.path("program_version").asText(""),
                json.path("device").asText(""),
                json.path("driver").asText(""),
                json.path("tracer").asText(""),
                warnings,
                json.get("additions") instanceof ObjectNode additions ? additions : json.objectNode());
    }

    /** Jackson tells 1 from 1L and 0.5f from 0.5, and text does not. */
    private static ObjectNode reparsed(ObjectNode json) {
        return parse(json.toString());
    }

    private static ObjectNode parse(String text) {
        try {
            if (Json.MAPPER.readTree(text) instanceof ObjectNode object) {
                return object;
            }
            throw new IllegalArgumentException("its metadata is not a JSON object");
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException("its metadata is not JSON", e);
        }
    }
}
