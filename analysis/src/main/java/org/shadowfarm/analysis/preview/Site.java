package org.shadowfarm.analysis.preview;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import org.shadowfarm.analysis.frames.FrameRef;
import org.shadowfarm.analysis.frames.Plane;
import org.shadowfarm.analysis.report.OutputFolder;
import org.shadowfarm.analysis.report.Resources;
import org.shadowfarm.common.Json;
import org.shadowfarm.common.ShadowfarmException;

/**
 * The viewer's files, each made when it is asked for. Names are looked up in tables and never reach the file system.
 * Data comes as scripts, which are all that a page opened from disk may load, so one viewer serves both ways.
 */
final class Site {
    private static final List<String> ASSETS = List.of(
            "viewer.css",
            "store.js",
            "layers.js",
            "painter.js",
            "stage.js",
            "panels.js",
            "viewer.js",
            OutputFolder.PAGE);
    private static final String CONTENTS = "contents.js";
    private static final Pattern IMAGE = Pattern.compile("data/(\\d{1,9})/(-?\\d{1,9})/([^/]+)\\.js");

    private final List<Track> tracks;
    private final List<String> problems;

    Site(Preview preview) {
        tracks = preview.frames().stream()
                .collect(Collectors.groupingBy(
                        FrameRef::sequence,
                        LinkedHashMap::new,
                        Collectors.mapping(FrameRef::number, Collectors.toList())))
                .entrySet()
                .stream()
                .map(each -> new Track(each.getKey(), each.getValue(), preview.predictionsFor(each.getKey())))
                .toList();
        problems = preview.problems();
    }

    static boolean isImage(String name) {
        return IMAGE.matcher(name).matches();
    }

    /** The names of all files, with the page last. */
    List<String> names() {
        Stream<String> images = IntStream.range(0, tracks.size())
                .boxed()
                .flatMap(track -> tracks.get(track).description().frames().stream()
                        .flatMap(frame -> tracks.get(track).images().stream()
                                .map(image -> "data/" + track + "/" + frame + "/" + image + ".js")));
        return Stream.of(images, Stream.of(CONTENTS), ASSETS.stream())
                .flatMap(names -> names)
                .toList();
    }

    /** A file's content, if there is such a file. */
    Optional<byte[]> file(String name) {
        if (ASSETS.contains(name)) {
            return Optional.of(Resources.text(Site.class, name).getBytes(StandardCharsets.UTF_8));
        }
        if (name.equals(CONTENTS)) {
            List<Track.Description> descriptions =
                    tracks.stream().map(Track::description).toList();
            return Optional.of(script(name, Map.of("tracks", descriptions, "problems", problems)));
        }
        Matcher image = IMAGE.matcher(name);
        if (!image.matches() || Integer.parseInt(image.group(1)) >= tracks.size()) {
            return Optional.empty();
        }
        try {
            return tracks.get(Integer.parseInt(image.group(1)))
                    .read(Integer.parseInt(image.group(2)), image.group(3))
                    .map(plane -> script(name, Map.of("packed", pack(plane))));
        } catch (ShadowfarmException e) {
            return Optional.of(script(name, Map.of("error", String.valueOf(e.getMessage()))));
        }
    }

    private static byte[] script(String name, Object content) {
        try {
            String arguments = Json.MAPPER
                    .writer()
                    .with(JsonWriteFeature.ESCAPE_NON_ASCII)
                    .writeValueAsString(List.of(name, content));
            return ("Store.deliver(..." + arguments + ");\n").getBytes(StandardCharsets.US_ASCII);
        } catch (JsonProcessingException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The exact floats, deflated: all their lowest bytes, then all the next ones, and so on. JSON has it in Base64. */
    private static byte[] pack(Plane plane) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        try (DeflaterOutputStream stream = new DeflaterOutputStream(packed, deflater)) {
            byte[] bytes = new byte[plane.pixels()];
            for (int shift = 0; shift < Integer.SIZE; shift += Byte.SIZE) {
                for (int pixel = 0; pixel < bytes.length; pixel++) {
                    bytes[pixel] = (byte) (Float.floatToRawIntBits(plane.at(pixel)) >> shift);
                }
                stream.write(bytes);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            deflater.end();
        }
        return packed.toByteArray();
    }
}
