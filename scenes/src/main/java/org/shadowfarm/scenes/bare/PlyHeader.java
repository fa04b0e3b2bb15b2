package org.shadowfarm.scenes.bare;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.shadowfarm.scenes.input.InputFile;

/**
 * What a PLY file declares.
 *
 * @param order null for text
 */
record PlyHeader(@Nullable ByteOrder order, List<Element> elements) {
    record Element(String name, long count, List<Property> properties) {
        /** The place of the first property with one of these names, or -1. */
        int indexOf(String... names) {
            return properties.stream()
                    .map(each -> List.of(names).contains(each.name))
                    .toList()
                    .indexOf(true);
        }
    }

    /** A number; or, where there is a type for its length, a list of numbers. */
    record Property(String name, NumberType type, @Nullable NumberType length) {}

    enum NumberType {
        INT8("char"),
        UINT8("uchar"),
        INT16("short"),
        UINT16("ushort"),
        INT32("int"),
        UINT32("uint"),
        FLOAT32("float"),
        FLOAT64("double");

        private final String olderName;

        NumberType(String olderName) {
            this.olderName = olderName;
        }

        boolean isWhole() {
            return this != FLOAT32 && this != FLOAT64;
        }

        double read(ByteBuffer bytes) {
            return switch (this) {
                case INT8 -> bytes.get();
                case UINT8 -> Byte.toUnsignedInt(bytes.get());
                case INT16 -> bytes.getShort();
                case UINT16 -> Short.toUnsignedInt(bytes.getShort());
                case INT32 -> bytes.getInt();
                case UINT32 -> (double) Integer.toUnsignedLong(bytes.getInt());
                case FLOAT32 -> bytes.getFloat();
                case FLOAT64 -> bytes.getDouble();
            };
        }

        static NumberType of(TextLines line, int word) {
            for (NumberType type : values()) {
                if (type.name().equalsIgnoreCase(line.word(word)) || type.olderName.equalsIgnoreCase(line.word(word))) {
                    return type;
                }
            }
            throw line.error("'" + TextLines.shortened(line.word(word)) + "' is not a type of PLY");
        }
    }

    /** Leaves {@code lines} at the header's last line. */
    static PlyHeader read(TextLines lines, InputFile file) {
        if (!lines.next() || !lines.keyword().equals("ply")) {
            throw file.damaged("it does not start with 'ply'");
        }
        ByteOrder order = null;
        List<Element> elements = new ArrayList<>();
        while (lines.next()) {
            switch (lines.keyword()) {
                case "format" -> order = order(lines);
                case "element" -> elements.add(element(lines));
                case "property" -> {
                    if (elements.isEmpty()) {
                        throw lines.error("a property comes before any element");
                    }
                    elements.get(elements.size() - 1).properties.add(property(lines));
                }
                case "end_header" -> {
                    return new PlyHeader(order, elements);
                }
                case "comment", "obj_info" -> {}
                default ->
                    throw lines.error("'" + TextLines.shortened(lines.word(0)) + "' has no place in a PLY header");
            }
        }
        throw file.damaged("it is truncated within its header");
    }

    private static @Nullable ByteOrder order(TextLines line) {
        return switch (lowerCase(line, 1)) {
            case "ascii" -> null;
            case "binary_little_endian" -> ByteOrder.LITTLE_ENDIAN;
            case "binary_big_endian" -> ByteOrder.BIG_ENDIAN;
            default -> throw line.error("'" + TextLines.shortened(line.word(1)) + "' is not a format of PLY");
        };
    }

    private static Element element(TextLines line) {
        long count = line.integer(line.word(2));
        if (count < 0) {
            throw line.error("the count is negative");
        }
        return new Element(lowerCase(line, 1), count, new ArrayList<>());
    }

    private static Property property(TextLines line) {
        return lowerCase(line, 1).equals("list")
                ? new Property(lowerCase(line, 4), NumberType.of(line, 3), NumberType.of(line, 2))
                : new Property(lowerCase(line, 2), NumberType.of(line, 1), null);
    }

    private static String lowerCase(TextLines line, int word) {
        return line.word(word).toLowerCase(Locale.ROOT);
    }
}
