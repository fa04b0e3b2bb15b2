package org.shadowfarm.scenes.blend;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.shadowfarm.common.IoErrors;
import org.shadowfarm.common.Json;
import org.shadowfarm.common.Scratch;
import org.shadowfarm.common.ShadowfarmException;
import org.shadowfarm.scenes.input.Fingerprint;
import org.shadowfarm.scenes.input.InputFile;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** An installed Blender, which runs the exporter with the file's own scripts switched off. */
public record Blender(Path program) {
    private static final String SETTING = "SHADOWFARM_BLENDER";
    private static final String EXPORTER = "shadowfarm_export.py";
    private static final String REFUSAL = "Cannot export: ";
    private static final Logger LOG = LoggerFactory.getLogger(Blender.class);

    /**
     * A finished export.
     *
     * @param inputs the libraries, images and caches that the file refers to
     */
    record Export(Path glb, List<String> inputs) {}

    /** The one that SHADOWFARM_BLENDER names, or else the one on the PATH. */
    public static Optional<Blender> installed(Map<String, String> environment) {
        String named = environment.getOrDefault(SETTING, "");
        String name = named.isEmpty() ? "blender" : named;
        Stream<Path> places = name.contains(File.separator)
                ? Stream.of(Path.of(name))
                : Stream.of(environment.getOrDefault("PATH", "").split(File.pathSeparator))
                        .filter(folder -> !folder.isEmpty())
                        .map(folder -> Path.of(folder, name));
        return places.filter(path -> Files.isRegularFile(path) && Files.isExecutable(path))
                .findFirst()
                .map(path -> new Blender(path.toAbsolutePath()));
    }

    static Blender find(Map<String, String> environment, InputFile blend) {
        String named = environment.getOrDefault(SETTING, "");
        return installed(environment)
                .orElseThrow(() -> blend.error("reading it takes Blender, "
                        + (named.isEmpty() ? "which is not on the PATH" : "and '" + named + "' is no program")
                        + ". Set "
                        + SETTING + " to Blender's path, or export the scene as .glb with the shadowfarm add-on."));
    }

    /** Changes with the installation, and with the exporter. */
    String identity() throws IOException {
        Path real = program.toRealPath();
        return real + " " + Files.size(real) + " " + Files.getLastModifiedTime(real) + " " + Fingerprint.of(exporter());
    }

    Export export(InputFile blend, Scratch scratch) {
        Path glb = scratch.folder().resolve("export.glb");
        Path inputs = scratch.folder().resolve("inputs.json");
        Path log = scratch.folder().resolve("blender.log");
        LOG.info("Converting {} with {}", blend.label(), program);
        try {
            Path script = Files.write(scratch.folder().resolve(EXPORTER), exporter());
            int status = run(
                    new ProcessBuilder(
                                    program.toString(),
                                    "--background",
                                    "--factory-startup",
                                    "--disable-autoexec",
                                    "-noaudio",
                                    blend.path().toString(),
                                    "--python-exit-code",
                                    "1",
                                    "--python",
                                    script.toString(),
                                    "--",
                                    glb.toString(),
                                    "--list-inputs",
                                    inputs.toString())
                            .redirectErrorStream(true)
                            .redirectOutput(log.toFile()),
                    blend);
            String output = new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
            LOG.debug("Blender wrote:\n{}", output);
            if (status != 0 || !Files.exists(inputs)) {
                throw failure(blend, status, output);
            }
            return new Export(glb, List.of(Json.MAPPER.readValue(inputs.toFile(), String[].class)));
        } catch (IOException e) {
            throw Scratch.unwritable(e);
        }
    }

    private int run(ProcessBuilder command, InputFile blend) {
        Process process;
        try {
            process = command.start();
            process.getOutputStream().close();
        } catch (IOException e) {
            throw blend.error(
                    program + " does not start: " + IoErrors.reason(e) + ". Set " + SETTING + " to another.", e);
        }
        try {
            return process.waitFor();
        } catch (InterruptedException e) {
            process.destroyForcibly();
            Thread.currentThread().interrupt();
            throw interrupted(blend);
        }
    }

    private ShadowfarmException failure(InputFile blend, int status, String output) {
        Optional<String> refusal = lastLine(output, REFUSAL + ".*");
        if (refusal.isPresent()) {
            return blend.error(refusal.get().substring(REFUSAL.length()));
        }
        // A shell's numbers for a process that SIGINT or SIGTERM ended.
        if (status == 130 || status == 143) {
            return interrupted(blend);
        }
        String why = lastLine(output, "\\w*Error: .*").orElse("it ended with status " + status);
        return blend.error(
                program + " could not convert it (" + why + "). Check that it opens in that Blender, which has"
                        + " to be 3.4 or newer; --verbose shows its output.");
    }

    private static ShadowfarmException interrupted(InputFile blend) {
        return ShadowfarmException.interrupted(
                "Interrupted while converting " + blend.label() + ". Run the same command again to go on.");
    }

    private static Optional<String> lastLine(String output, String pattern) {
        return output.lines().filter(line -> line.matches(pattern)).reduce((first, second) -> second);
    }

    private static byte[] exporter() {
        try (InputStream in = Objects.requireNonNull(Blender.class.getResourceAsStream(EXPORTER))) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
