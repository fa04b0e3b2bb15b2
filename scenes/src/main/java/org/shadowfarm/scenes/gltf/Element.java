package org.shadowfarm.scenes.gltf;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.shadowfarm.common.ShadowfarmException;
import org.shadowfarm.scenes.input.InputFile;

/**
 * A place in the file's JSON, which may be empty. Reading it checks the type, and an error says where it is.
 *
 * @param pointer the JSON pointer, which is also how an animation names its target
 */
record Element(JsonNode json, String pointer, InputFile file) {
    boolean exists() {
        return !json.isMissingNode() && !json.isNull();
    }

    Element get(String key) {
        if (exists() && !json.isObject()) {
            throw invalid("is not an object");
        }
        return new Element(json.path(key), pointer + "/" + key, file);
    }

    Element extension(String name) {
        return get("extensions").get(name);
    }

    /** What the project's exporter adds here. Other programs' extras may be of any type. */
    Element ownExtras() {
        return new Element(json.path("extras").path("shadowfarm"), pointer + "/extras/shadowfarm", file);
    }

    List<String> keys() {
        List<String> keys = new ArrayList<>();
        json.fieldNames().forEachRemaining(keys::add);
        return keys;
    }

    /** The length of the array here; 0 if there is none. */
    int size() {
        if (exists() && !json.isArray()) {
            throw invalid("is not an array");
        }
        return json.size();
    }

    Element at(int index) {
        return new Element(json.path(index), pointer + "/" + index, file);
    }

    List<Element> list() {
        return IntStream.range(0, size()).mapToObj(this::at).toList();
    }

    /** This value as an index into {@code array}. */
    int indexInto(Element array) {
        int index = natural();
        if (index >= array.size()) {
            throw invalid(
                    "is " + index + ", an index out of range: " + array.pointer + " has " + array.size() + " entries");
        }
        return index;
    }

    /** The entry of {@code array} that this value is the index of. */
    Element lookUp(Element array) {
        return array.at(indexInto(array));
    }

    /** A whole number, zero or more, that has to be there. */
    int natural() {
        if (!json.canConvertToExactIntegral() || !json.canConvertToInt() || json.intValue() < 0) {
            throw invalid(exists() ? "is out of range: it must be a whole number from 0 to 2^31" : "is missing");
        }
        return json.intValue();
    }

    int natural(int otherwise) {
        return exists() ? natural() : otherwise;
    }

    double number() {
        if (!json.isNumber()) {
            throw invalid(json.isMissingNode() ? "is missing" : "is not a number (NaN)");
        }
        if (!Float.isFinite(json.floatValue())) {
            throw invalid("is NaN or infinite");
        }
        return json.doubleValue();
    }

    float number(float otherwise) {
        return exists() ? (float) number() : otherwise;
    }

    /** An array of as many numbers as {@code otherwise} has. */
    float[] numbers(float... otherwise) {
        if (!exists()) {
            return otherwise;
        }
        if (size() != otherwise.length) {
            throw invalid("has " + size() + " numbers instead of " + otherwise.length);
        }
        float[] numbers = new float[otherwise.length];
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = (float) at(i).number();
        }
        return numbers;
    }

    boolean flag(boolean otherwise) {
        if (exists() && !json.isBoolean()) {
            throw invalid("is neither true nor false");
        }
        return json.asBoolean(otherwise);
    }

    String text() {
        if (!json.isTextual()) {
            throw invalid(exists() ? "is not a string" : "is missing");
        }
        return json.textValue();
    }

    String text(String otherwise) {
        return exists() ? text() : otherwise;
    }

    /** The entry's name; for an unnamed one, {@code kind} and its index. */
    String name(String kind) {
        String name = get("name").text("");
        return name.isBlank() ? kind + pointer.substring(pointer.lastIndexOf('/') + 1) : name;
    }

    ShadowfarmException invalid(String fault) {
        return file.damaged((pointer.isEmpty() ? "its JSON" : pointer) + " " + fault);
    }
}
