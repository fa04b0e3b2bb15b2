package org.shadowfarm.scenes.gltf;

import java.net.URLDecoder;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Optional;
import java.util.regex.Pattern;
import org.shadowfarm.scenes.input.InputFile;

/** Resolves URIs to embedded data or local files, and to nothing else. */
final class Uris {
    /** A scheme or a host. One letter and a colon is a Windows drive. */
    private static final Pattern REMOTE = Pattern.compile("[a-zA-Z][a-zA-Z0-9+.-]+:|//");

    private static final String DATA = "data:";

    private Uris() {}

    /** The bytes, little-endian; empty if the URI names no local file. */
    static Optional<ByteBuffer> read(Element uri) {
        String text = uri.text();
        if (text.regionMatches(true, 0, DATA, 0, DATA.length())) {
            return Optional.of(ByteBuffer.wrap(decodeData(uri)).order(ByteOrder.LITTLE_ENDIAN));
        }
        if (REMOTE.matcher(text).lookingAt()) {
            return Optional.empty();
        }
        // Writers differ on whether they escape a name, so a raw "100%.bin" is found too.
        return uri.file().find(unescape(text)).or(() -> uri.file().find(text)).map(InputFile::bytes);
    }

    /** Why {@link #read} found nothing, and the remedy. */
    static String whyMissing(Element uri) {
        return REMOTE.matcher(uri.text()).lookingAt()
                ? "'" + uri.text() + "' is not a relative path, and nothing is ever fetched from a network. Put the"
                        + " file beside the scene and refer to it by name."
                : "'" + unescape(uri.text()) + "' is missing. Put it there, relative to the scene.";
    }

    private static byte[] decodeData(Element uri) {
        String text = uri.text();
        int comma = text.indexOf(',');
        if (comma < 0 || !text.substring(0, comma).endsWith(";base64")) {
            throw uri.invalid("is a data URI that is not in base64");
        }
        try {
            return Base64.getDecoder().decode(unescape(text.substring(comma + 1)));
        } catch (IllegalArgumentException e) {
            throw uri.invalid("is not valid base64");
        }
    }

    private static String unescape(String text) {
        try {
            return text.contains("%") ? URLDecoder.decode(text.replace("+", "%2B"), StandardCharsets.UTF_8) : text;
        } catch (IllegalArgumentException notEscaped) {
            return text;
        }
    }
}
