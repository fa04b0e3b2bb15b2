package org.shadowfarm.generator;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.zip.CRC32;
import org.shadowfarm.common.Json;
import org.shadowfarm.schema.Metadata;

/**
 * All that a scene's frames depend on, and the split that they are labelled with. The shards in one scene's folder share it.
 *
 * @param settings as shards record them
 */
public record Recipe(ObjectNode settings, String sceneSha256, String split) {
    public Recipe {
        // Through text, where 1 and 1L, or 0.5f and 0.5, are the same.
        try {
            settings = (ObjectNode) Json.MAPPER.readTree(settings.toString());
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    public static Recipe of(Settings settings, String sceneSha256, String split) {
        return new Recipe(settings.recorded(), sceneSha256, split);
    }

    /** The recipe that a shard was made by. */
    public static Recipe of(Metadata metadata) {
        return new Recipe(metadata.settings(), metadata.sceneSha256(), metadata.split());
    }

    /**
     * In words, how another recipe differs from this one; empty if it does not.
     *
     * @param theirs where the other's values are, such as "there"
     * @param ours where these are, such as "now"
     */
    public List<String> differencesFrom(Recipe other, String theirs, String ours) {
        BinaryOperator<String> contrast = (their, our) -> their + " " + theirs + ", " + our + " " + ours;
        List<String> differences = new ArrayList<>();
        if (!sceneSha256.equals(other.sceneSha256)) {
            differences.add("the scene has changed or is another one (SHA-256 "
                    + contrast.apply("%.12s".formatted(other.sceneSha256), "%.12s".formatted(sceneSha256)) + ")");
        }
        Set<String> keys = new LinkedHashSet<>();
        settings.fieldNames().forEachRemaining(keys::add);
        other.settings.fieldNames().forEachRemaining(keys::add);
        for (String key : keys) {
            if (!settings.path(key).equals(other.settings.path(key))) {
                differences.add(key + " is " + contrast.apply(other.show(key), show(key)));
            }
        }
        if (!split.equals(other.split)) {
            differences.add("split is " + contrast.apply('"' + other.split + '"', '"' + split + '"'));
        }
        return differences;
    }

    private String show(String key) {
        return settings.has(key) ? settings.get(key).toString() : "not set";
    }

    /** Stands for the recipe in shards' names, so that a folder's listing tells whether it holds another. */
    String tag() {
        CRC32 checksum = new CRC32();
        checksum.update((sceneSha256 + settings + split).getBytes(StandardCharsets.UTF_8));
        return HexFormat.of().toHexDigits((int) checksum.getValue());
    }
}
