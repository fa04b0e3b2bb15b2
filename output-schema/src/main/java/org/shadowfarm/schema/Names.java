package org.shadowfarm.schema;

import java.util.Locale;

/** The names of the groups, datasets and attributes that writer and reader must agree on. */
final class Names {
    static final String FORMAT = "format";
    static final String FORMAT_VERSION = "format_version";
    static final String SIZES = "sizes";
    static final String METADATA = "metadata";
    static final String FRAMES = "frames";
    static final String CRC32 = "crc32";

    private Names() {}

    static String frame(int number) {
        return String.format(Locale.ROOT, "%06d", number);
    }

    static String dataset(int frame, Field field) {
        return "/" + FRAMES + "/" + frame(frame) + "/" + field.path();
    }
}
