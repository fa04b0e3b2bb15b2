package org.shadowfarm.jobs;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.shadowfarm.common.IoErrors;
import org.shadowfarm.common.ShadowfarmException;

/** A job file's text, whichever Unicode encoding and line ends its editor chose. */
final class JobText {
    private static final int MAX_BYTES = 16 << 20;
    private static final char BYTE_ORDER_MARK = '\uFEFF';

    private JobText() {}

    static String read(Path file) {
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            bytes = in.readNBytes(MAX_BYTES + 1);
        } catch (IOException e) {
            throw ShadowfarmException.badInput("Cannot read the job file " + file + ": " + IoErrors.reason(e) + ".", e);
        }
        if (bytes.length > MAX_BYTES) {
            throw ShadowfarmException.badInput(
                    file + " is too large to be a job file. Give a .toml file that names scenes.");
        }
        Charset charset = charsetOf(bytes);
        CharBuffer decoded = CharBuffer.allocate(bytes.length);
        boolean failed = charset.newDecoder()
                .decode(ByteBuffer.wrap(bytes), decoded, true)
                .isError();
        String text = decoded.flip()
                .toString()
                .replaceFirst("^" + BYTE_ORDER_MARK + "+", "")
                .replaceAll("\r{1,2}\n|\r", "\n");
        if (text.indexOf('\0') >= 0) {
            throw ShadowfarmException.badInput(
                    file + " is not text, so it is no job file. Give a .toml file that names scenes.");
        }
        if (failed) {
            throw ShadowfarmException.badInput(file + ", line "
                    + (text + " ").lines().count() + ": this is not " + charset + " text. Save the file as UTF-8.");
        }
        return text;
    }

    /** TOML starts with an ASCII character, so a wide encoding shows even where the mark is left out. */
    private static Charset charsetOf(byte[] bytes) {
        return Stream.of(Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_16LE, UTF_16BE)
                .filter(charset -> startsWithMarkOrAscii(bytes, charset))
                .findFirst()
                .orElse(UTF_8);
    }

    private static boolean startsWithMarkOrAscii(byte[] bytes, Charset charset) {
        String start = new String(bytes, 0, Math.min(bytes.length, 8), charset);
        return !start.isEmpty()
                && (start.charAt(0) == BYTE_ORDER_MARK || (start.charAt(0) > 0 && start.charAt(0) < 128));
    }
}
