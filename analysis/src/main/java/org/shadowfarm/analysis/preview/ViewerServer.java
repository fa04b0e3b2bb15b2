package org.shadowfarm.analysis.preview;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.shadowfarm.analysis.report.OutputFolder;
import org.shadowfarm.common.IoErrors;
import org.shadowfarm.common.ShadowfarmException;

/** Serves the viewer on 127.0.0.1. It reads an image when the page asks for it, and keeps none. */
public final class ViewerServer implements AutoCloseable {
    /** The same from run to run, so that one ssh tunnel will do. */
    public static final int USUAL_PORT = 8642;

    /** Any port, since a tunnel may change it. Another name means a web site that points its own at this machine. */
    private static final Pattern LOCAL_HOST = Pattern.compile("(?i)(127\\.0\\.0\\.1|localhost|\\[::1])(:\\d+)?");

    private static final int THREADS = 4;

    private final Site site;
    private final HttpServer server;
    private final ExecutorService threads = Executors.newFixedThreadPool(THREADS);

    /**
     * Starts serving.
     *
     * @param port 0 for any that is free; null for the usual one, or any if that is taken
     * @throws ShadowfarmException if the port cannot be had
     */
    public ViewerServer(Preview preview, @Nullable Integer port) {
        site = new Site(preview);
        server = listen(port);
        server.createContext("/", this::answer);
        server.setExecutor(threads);
        server.start();
    }

    /** Where to point a browser. */
    public URI address() {
        return URI.create("http://127.0.0.1:" + server.getAddress().getPort() + "/");
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdown();
    }

    private static HttpServer listen(@Nullable Integer port) {
        if (port != null && (port < 0 || port > 0xffff)) {
            throw ShadowfarmException.badInput("--port must be from 0 to 65535, not " + port + ".");
        }
        try {
            InetAddress loopback = InetAddress.getByAddress(new byte[] {127, 0, 0, 1});
            return HttpServer.create(new InetSocketAddress(loopback, Objects.requireNonNullElse(port, USUAL_PORT)), 0);
        } catch (IOException e) {
            if (port == null) {
                return listen(0);
            }
            throw ShadowfarmException.badInput(
                    "Cannot listen on port " + port + ": " + IoErrors.reason(e) + ". Choose another --port.", e);
        }
    }

    private void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            String host =
                    Objects.requireNonNullElse(exchange.getRequestHeaders().getFirst("Host"), "");
            String path = exchange.getRequestURI().getPath();
            String name = path.equals("/") ? OutputFolder.PAGE : path.substring(1);
            if (!LOCAL_HOST.matcher(host).matches()) {
                refuse(exchange, HttpURLConnection.HTTP_FORBIDDEN, "Open the viewer as 127.0.0.1 or localhost.");
            } else if (!exchange.getRequestMethod().equals("GET")) {
                exchange.getResponseHeaders().set("Allow", "GET");
                exchange.sendResponseHeaders(HttpURLConnection.HTTP_BAD_METHOD, -1);
            } else {
                Optional<byte[]> file = site.file(name);
                if (file.isPresent()) {
                    send(exchange, HttpURLConnection.HTTP_OK, typeOf(name), file.orElseThrow());
                } else {
                    refuse(exchange, HttpURLConnection.HTTP_NOT_FOUND, "The viewer has no such file.");
                }
            }
        }
    }

    private static String typeOf(String name) {
        return name.endsWith(".js") ? "text/javascript" : name.endsWith(".css") ? "text/css" : "text/html";
    }

    private static void refuse(HttpExchange exchange, int status, String reason) throws IOException {
        send(exchange, status, "text/plain", (reason + "\n").getBytes(StandardCharsets.UTF_8));
    }

    private static void send(HttpExchange exchange, int status, String type, byte[] body) throws IOException {
        Headers headers = exchange.getResponseHeaders();
        headers.set("Content-Type", type + "; charset=utf-8");
        headers.set("X-Content-Type-Options", "nosniff");
        // Other sites' pages may not load the data's scripts.
        headers.set("Cross-Origin-Resource-Policy", "same-origin");
        // Tomorrow the same address may show another data set.
        headers.set("Cache-Control", "no-store");
        exchange.sendResponseHeaders(status, body.length);
        exchange.getResponseBody().write(body);
    }
}
