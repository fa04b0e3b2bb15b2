package org.shadowfarm.analysis.preview;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shadowfarm.analysis.Frames;
import org.shadowfarm.schema.Frame;
import org.shadowfarm.schema.Layout;

class ViewerServerTest {
    @TempDir
    Path folder;

    @Test
    void itGivesOutTheViewerAndItsDataAndNothingElse() throws Exception {
        try (ViewerServer server = new ViewerServer(Exhibit.in(folder).only(List.of(1, 7)), 0)) {
            Path note = Files.writeString(folder.resolve("data/notes.js"), "private");

            assertThat(get(server, "/data/0/1/targets-2.5.js"))
                    .startsWith("HTTP/1.1 200")
                    .contains("packed", "same-origin");
            for (String path : List.of(
                    "/notes.js",
                    "/data/notes.js",
                    "/../data/notes.js",
                    "/data/0/1/..%2f..%2fnotes.js",
                    note.toString(),
                    "/a/walk/1-2.h5",
                    "/Site.class",
                    "/../report/report.css",
                    "/data/0/2/targets-0.js",
                    "/data/0/1/targets-1.js",
                    "/data/2/1/targets-0.js",
                    "/data/99999999999/1/mask-0.js")) {
                assertThat(get(server, path)).as(path).startsWith("HTTP/1.1 404");
            }
        }
    }

    @Test
    void itAnswersOnlyReadsThatNameThisMachine() throws Exception {
        try (ViewerServer server = new ViewerServer(Exhibit.in(folder), 0)) {
            assertThat(ask(server, "GET /", "localhost:9000")).startsWith("HTTP/1.1 200");
            assertThat(ask(server, "GET /contents.js", "localhost.example")).startsWith("HTTP/1.1 403");
            assertThat(ask(server, "DELETE /", "localhost")).startsWith("HTTP/1.1 405");
        }
    }

    @Test
    void aPortThatIsTakenIsNamed() throws Exception {
        Preview preview = Exhibit.in(folder);
        try (ViewerServer first = new ViewerServer(preview, 0)) {
            int port = first.address().getPort();
            assertThatThrownBy(() -> new ViewerServer(preview, port)).hasMessageContaining("port " + port);
        }
    }

    @Test
    void itKeepsNoFrameThatItHasServed() throws Exception {
        Layout layout = new Layout(1, 1, 256, 512);
        Frame wall = Frames.wall(0, layout);
        Frame[] frames = IntStream.range(0, 48)
                .mapToObj(number -> new Frame(number, wall.tensors()))
                .toArray(Frame[]::new);
        Path shard = Frames.write(folder.resolve("a.h5"), "room", List.of(0f), frames);
        try (ViewerServer server = new ViewerServer(Preview.open(shard, null), 0)) {
            get(server, "/data/0/0/targets-0.js");
            long before = liveBytes();

            for (Frame frame : frames) {
                assertThat(get(server, "/data/0/" + frame.number() + "/targets-0.js"))
                        .contains("packed");
            }

            long served = (long) frames.length * layout.width() * layout.height() * Float.BYTES;
            assertThat(liveBytes() - before).isLessThan(served / 4);
        }
    }

    private static long liveBytes() {
        var memory = ManagementFactory.getMemoryMXBean();
        memory.gc();
        return memory.getHeapMemoryUsage().getUsed();
    }

    private static String get(ViewerServer server, String path) throws IOException {
        return ask(server, "GET " + path, "127.0.0.1");
    }

    /** Over a bare socket, since HTTP clients tidy paths and set the host themselves. */
    private static String ask(ViewerServer server, String request, String host) throws IOException {
        try (Socket socket =
                new Socket(InetAddress.getLoopbackAddress(), server.address().getPort())) {
            String text = request + " HTTP/1.1\r\nHost: " + host + "\r\nConnection: close\r\n\r\n";
            socket.getOutputStream().write(text.getBytes(StandardCharsets.US_ASCII));
            return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
