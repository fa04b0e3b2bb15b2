package org.shadowfarm.scenes.gltf;

import java.nio.ByteBuffer;

/** How an accessor stores one number. */
enum ComponentType {
    BYTE(1, Byte.MAX_VALUE),
    UNSIGNED_BYTE(1, 0xFF),
    SHORT(2, Short.MAX_VALUE),
    UNSIGNED_SHORT(2, 0xFFFF),
    UNSIGNED_INT(4, 0xFFFFFFFFL),
    FLOAT(4, 1);

    final int bytes;
    private final double full;

    ComponentType(int bytes, double full) {
        this.bytes = bytes;
        this.full = full;
    }

    static ComponentType of(Element holder) {
        Element code = holder.get("componentType");
        return switch (code.natural()) {
            case 5120 -> BYTE;
            case 5121 -> UNSIGNED_BYTE;
            case 5122 -> SHORT;
            case 5123 -> UNSIGNED_SHORT;
            case 5125 -> UNSIGNED_INT;
            case 5126 -> FLOAT;
            default -> throw code.invalid("is not a component type");
        };
    }

    /** The stored number, which a double holds exactly. */
    double read(ByteBuffer buffer, int at) {
        return switch (this) {
            case BYTE -> buffer.get(at);
            case UNSIGNED_BYTE -> Byte.toUnsignedInt(buffer.get(at));
            case SHORT -> buffer.getShort(at);
            case UNSIGNED_SHORT -> Short.toUnsignedInt(buffer.getShort(at));
            case UNSIGNED_INT -> (double) Integer.toUnsignedLong(buffer.getInt(at));
            case FLOAT -> buffer.getFloat(at);
        };
    }

    /** A stored number of a normalized accessor, as a fraction. */
    double normalize(double stored) {
        return this == FLOAT ? stored : Math.max(-1, stored / full);
    }
}
