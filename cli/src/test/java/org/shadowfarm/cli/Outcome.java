package org.shadowfarm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.shadowfarm.common.Json;

/** What a command line came to. */
record Outcome(int status, String out, String err) {
    /** Runs it in this process. */
    static Outcome of(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.commandLine()
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err))
                .execute(Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
        return new Outcome(status, out.toString(), err.toString());
    }

    /** Runs another program, and waits for it. */
    static Outcome ofProcess(Map<String, String> environment, Object... command)
            throws IOException, InterruptedException {
        Path err = Files.createTempFile("shadowfarm-test", ".err");
        try {
            ProcessBuilder builder =
                    new ProcessBuilder(Stream.of(command).map(String::valueOf).toList()).redirectError(err.toFile());
            builder.environment().putAll(environment);
            Process process = builder.start();
            String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            return new Outcome(process.waitFor(), out, Files.readString(err));
        } finally {
            Files.delete(err);
        }
    }

    Outcome succeeded() {
        assertThat(status).as(out + err).isZero();
        return this;
    }

    JsonNode json() throws IOException {
        return Json.MAPPER.readTree(succeeded().out);
    }
}
