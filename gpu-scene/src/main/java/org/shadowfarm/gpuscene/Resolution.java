package org.shadowfarm.gpuscene;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.shadowfarm.common.ShadowfarmException;

/** An image's size in pixels. */
public record Resolution(int width, int height) {
    private static final int MAX_SIDE = 16384;
    private static final int MAX_PIXELS = 8192 * 4096;
    private static final Pattern TEXT = Pattern.compile("(\\d{1,9})\\s*[xX\u00d7]\\s*(\\d{1,9})");

    public Resolution {
        if (Math.min(width, height) < 1 || Math.max(width, height) > MAX_SIDE || width * height > MAX_PIXELS) {
            throw ShadowfarmException.badInput("The resolution " + width + "x" + height + " is out of range: each side"
                    + " must be from 1 to " + MAX_SIDE + " pixels, and the whole no larger than 8192x4096.");
        }
    }

    public static Resolution parse(String text) {
        Matcher sides = TEXT.matcher(text.strip());
        if (!sides.matches()) {
            throw ShadowfarmException.badInput("The resolution '" + text + "' is not WIDTHxHEIGHT, as in 2048x1024.");
        }
        return new Resolution(Integer.parseInt(sides.group(1)), Integer.parseInt(sides.group(2)));
    }

    public int pixels() {
        return width * height;
    }

    public float aspect() {
        return (float) width / height;
    }

    /** The bytes of this many images of floats. */
    public long floatBytes(int planes) {
        return (long) Float.BYTES * planes * pixels();
    }

    @Override
    public String toString() {
        return width + "x" + height;
    }
}
