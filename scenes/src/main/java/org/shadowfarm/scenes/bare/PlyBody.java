package org.shadowfarm.scenes.bare;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.shadowfarm.common.ShadowfarmException;
import org.shadowfarm.scenes.bare.PlyHeader.NumberType;
import org.shadowfarm.scenes.input.InputFile;

/** The numbers after a PLY header, as text or binary. */
sealed interface PlyBody {
    String TRUNCATED = "it is truncated: it holds less than its header declares";
    String TOO_LONG = "it holds more than its header declares";

    /** May be NaN. */
    double next(NumberType type);

    /** Called after each vertex, face or other record. */
    void endRecord();

    void end();

    ShadowfarmException error(String fault);

    /** One record to a line. */
    final class Text implements PlyBody {
        private final TextLines lines;
        private final InputFile file;
        private int word;

        Text(TextLines lines, InputFile file) {
            this.lines = lines;
            this.file = file;
        }

        @Override
        public double next(NumberType type) {
            if (word == 0 && !lines.next()) {
                throw file.damaged(TRUNCATED);
            }
            return type.isWhole() ? (double) lines.integer(lines.word(word++)) : lines.numberOrBroken(word++);
        }

        @Override
        public void endRecord() {
            if (word != lines.size()) {
                throw error("there are " + lines.size() + " numbers where the header declares " + word);
            }
            word = 0;
        }

        @Override
        public void end() {
            if (lines.next()) {
                throw error(TOO_LONG);
            }
        }

        @Override
        public ShadowfarmException error(String fault) {
            return lines.error(fault);
        }
    }

    /** Packed without gaps. */
    final class Binary implements PlyBody {
        private static final Pattern HEADER_END = Pattern.compile("(?im)^[ \\t]*end_header[ \\t]*(\\r\\n|\\n|\\r)");
        private static final int LONGEST_HEADER = 1 << 20;

        private final ByteBuffer bytes;
        private final InputFile file;

        Binary(InputFile file, ByteOrder order) {
            this.file = file;
            bytes = file.bytes().order(order);
            Matcher end = HEADER_END.matcher(
                    StandardCharsets.ISO_8859_1.decode(bytes.slice(0, Math.min(bytes.limit(), LONGEST_HEADER))));
            if (!end.find()) {
                throw file.damaged("its header has no proper end");
            }
            bytes.position(end.end());
        }

        @Override
        public double next(NumberType type) {
            try {
                return type.read(bytes);
            } catch (BufferUnderflowException e) {
                throw file.damaged(TRUNCATED);
            }
        }

        @Override
        public void endRecord() {}

        /** Some writers add a line break. More is the mark of a binary file that was copied as text. */
        @Override
        public void end() {
            if (bytes.remaining() > 2
                    || !StandardCharsets.ISO_8859_1.decode(bytes).toString().isBlank()) {
                throw file.damaged(TOO_LONG);
            }
        }

        @Override
        public ShadowfarmException error(String fault) {
            return file.damaged("near byte " + bytes.position() + ", " + fault);
        }
    }
}
