package org.shadowfarm.scenes.bare;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;
import org.jspecify.annotations.Nullable;
import org.shadowfarm.common.ShadowfarmException;
import org.shadowfarm.scenes.input.InputFile;

/**
 * A text file as lines of words, with any line ending. A byte-order mark decides the encoding; without one, a line is
 * UTF-8 if it can be, and else Windows-1252. Comments start with #.
 */
final class TextLines implements AutoCloseable {
    private static final Charset WINDOWS = Charset.forName("windows-1252");
    private static final int QUOTED_CHARACTERS = 40;

    private final InputFile file;
    private final BufferedReader reader;
    private final boolean marked;
    private final boolean continuations;
    private final List<String> words = new ArrayList<>();
    private String line = "";
    private long number;

    /** With {@code continuations}, a backslash at the end of a line joins the next one to it. */
    TextLines(InputFile file, boolean continuations) {
        this.file = file;
        this.continuations = continuations;
        try {
            BOMInputStream in = BOMInputStream.builder()
                    .setInputStream(file.open())
                    .setByteOrderMarks(
                            ByteOrderMark.UTF_8,
                            ByteOrderMark.UTF_16LE,
                            ByteOrderMark.UTF_16BE,
                            ByteOrderMark.UTF_32LE,
                            ByteOrderMark.UTF_32BE)
                    .get();
            marked = in.hasBOM();
            Charset charset = marked ? Charset.forName(in.getBOMCharsetName()) : StandardCharsets.ISO_8859_1;
            reader = new BufferedReader(new InputStreamReader(in, charset), 1 << 16);
        } catch (IOException e) {
            throw file.unreadable(e);
        }
    }

    /** Moves to the next line that has words; false at the end. */
    boolean next() {
        words.clear();
        for (String text = read(); text != null; text = read()) {
            line = text;
            while (split(text) && continuations && text.endsWith("\\")) {
                String last = words.remove(words.size() - 1);
                if (last.length() > 1) {
                    words.add(last.substring(0, last.length() - 1));
                }
                String more = read();
                text = more == null ? "" : more;
                line = line.substring(0, line.length() - 1) + " " + text;
            }
            if (!words.isEmpty()) {
                return true;
            }
        }
        return false;
    }

    int size() {
        return words.size();
    }

    /** The first word, in lower case. */
    String keyword() {
        return words.get(0).toLowerCase(Locale.ROOT);
    }

    String word(int index) {
        if (index >= words.size()) {
            throw error("'" + shortened(line) + "' ends too early");
        }
        return words.get(index);
    }

    /** The line from this word on, as it is: names may hold spaces and #. */
    String rest(int index) {
        int at = 0;
        for (String skipped : words.subList(0, index)) {
            at = line.indexOf(skipped, at) + skipped.length();
        }
        return line.substring(at).trim();
    }

    /** NaN for a word that is no finite number. */
    float numberOrNan(int index) {
        String word = word(index);
        char last = word.charAt(word.length() - 1);
        try {
            // Java alone would take "1f" and "1d" for numbers.
            float value = last == '.' || Character.isDigit(last) ? Float.parseFloat(word) : Float.NaN;
            return Float.isFinite(value) ? value : Float.NaN;
        } catch (NumberFormatException e) {
            return Float.NaN;
        }
    }

    float number(int index) {
        float value = numberOrNan(index);
        if (Float.isNaN(value)) {
            throw notANumber(index);
        }
        return value;
    }

    /** A finite number; or NaN for the ways in which programs print a NaN or an infinity, such as -1.#IND. */
    float numberOrBroken(int index) {
        float value = numberOrNan(index);
        if (Float.isNaN(value) && !word(index).matches("(?i).*(nan|inf|ind).*")) {
            throw notANumber(index);
        }
        return value;
    }

    private ShadowfarmException notANumber(int index) {
        return error("'" + shortened(word(index)) + "' is not a finite number"
                + (word(index).contains(",") ? " (decimals take a point, and spaces separate)" : ""));
    }

    long integer(String text) {
        try {
            return Long.parseLong(text);
        } catch (NumberFormatException e) {
            throw error("'" + shortened(text) + "' is not a whole number");
        }
    }

    ShadowfarmException error(String fault) {
        return file.error("line " + number + ": " + fault + ". Correct that, or export the file again.");
    }

    static String shortened(String text) {
        String shown = text.length() > QUOTED_CHARACTERS ? text.substring(0, QUOTED_CHARACTERS) + "..." : text;
        return shown.replaceAll("\\p{Cc}", " ");
    }

    @Override
    public void close() {
        try {
            reader.close();
        } catch (IOException e) {
            throw file.unreadable(e);
        }
    }

    /** Adds the words before any comment, and tells whether they run to the end of the line. */
    private boolean split(String text) {
        int start = -1;
        for (int i = 0; i <= text.length(); i++) {
            boolean space = i == text.length() || text.charAt(i) <= ' ';
            if (space && start >= 0) {
                words.add(text.substring(start, i));
                start = -1;
            } else if (!space && start < 0) {
                if (text.charAt(i) == '#') {
                    return false;
                }
                start = i;
            }
        }
        return true;
    }

    private @Nullable String read() {
        try {
            String text = reader.readLine();
            if (text == null) {
                return null;
            }
            number++;
            if (text.indexOf(0) >= 0) {
                throw error("it holds a zero byte, so it is binary, or UTF-16 without a byte-order mark");
            }
            // Files that were joined end to end have marks in the middle.
            return (isAscii(text) ? text : (marked ? text : decode(text)).replace("\uFEFF", "")).trim();
        } catch (IOException e) {
            throw file.unreadable(e);
        }
    }

    private static boolean isAscii(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > 0x7F) {
                return false;
            }
        }
        return true;
    }

    private static String decode(String latin1) {
        byte[] bytes = latin1.getBytes(StandardCharsets.ISO_8859_1);
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException notUtf8) {
            return new String(bytes, WINDOWS);
        }
    }
}
