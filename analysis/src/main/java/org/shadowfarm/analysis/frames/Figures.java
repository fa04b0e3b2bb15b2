package org.shadowfarm.analysis.frames;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers as people read them. */
public final class Figures {
    private Figures() {}

    /** The shortest exact form: 2 or 2.5. */
    public static String plain(float value) {
        return new BigDecimal(Float.toString(value)).stripTrailingZeros().toPlainString();
    }

    public static String fixed(double value, int decimals) {
        String text = String.format(Locale.ROOT, "%." + decimals + "f", value);
        return text.matches("-[0.]+") ? text.substring(1) : text;
    }

    public static String percent(double share) {
        return fixed(100 * share, 2) + "%";
    }

    public static String pixels(double value) {
        return fixed(value, 2) + " px";
    }

    /** To two digits, in the unit that suits it. */
    public static String metres(double value) {
        return value < 0.01
                ? twoDigits(value * 1000) + " mm"
                : value < 1 ? twoDigits(value * 100) + " cm" : twoDigits(value) + " m";
    }

    /** As in "1 frame" and "2 frames". */
    public static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    private static String twoDigits(double value) {
        return new BigDecimal(value, new MathContext(2)).stripTrailingZeros().toPlainString();
    }
}
