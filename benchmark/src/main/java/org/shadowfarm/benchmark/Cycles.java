package org.shadowfarm.benchmark;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shadowfarm.common.IoErrors;
import org.shadowfarm.common.Scratch;
import org.shadowfarm.common.ShadowfarmException;
import org.shadowfarm.generator.Setting;

/**
 * Blender Cycles on the same job.
 *
 * @param script takes {@code SCENE FRAME WxH [--adaptive]} and prints {@code cycles: 1.0 s wall, 2.0 s cpu}; null for the
 *     project's own
 */
public record Cycles(Path blender, @Nullable Path script) {
    private static final Pattern RESULT = Pattern.compile("cycles: ([\\d.]+) s wall, ([\\d.]+) s cpu");

    record Time(double seconds, double cpuSeconds) {}

    /** Why Cycles would not be doing the same job as this workload, if it would not. */
    public static Optional<String> unfitFor(Workload workload) {
        Path file = workload.file();
        if (file != null && !file.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.gl(b|tf)")) {
            return Optional.of("it is compared on glTF files only");
        }
        return Stream.of(
                        Setting.SPP,
                        Setting.SIZES,
                        Setting.CAMERA,
                        Setting.EMITTER,
                        Setting.ANIMATION,
                        Setting.FPS,
                        Setting.RESCALE,
                        Setting.RANDOM_VIEWS)
                .filter(workload.settings().given()::containsKey)
                .findFirst()
                .map(setting -> "it cannot follow --" + setting.key());
    }

    Time time(Workload workload, boolean adaptive) {
        try (Scratch scratch = new Scratch()) {
            Path program = script != null ? script : unpacked("/org/shadowfarm/benchmark/time_cycles.py", scratch);
            Path scene =
                    workload.file() != null ? workload.file() : unpacked("/org/shadowfarm/scenes/gallery.glb", scratch);
            List<String> command = new ArrayList<>(List.of(
                    blender.toString(),
                    "--background",
                    "--factory-startup",
                    "--python",
                    program.toAbsolutePath().toString(),
                    "--",
                    scene.toAbsolutePath().toString(),
                    Integer.toString(workload.frame()),
                    workload.resolution().toString()));
            if (adaptive) {
                command.add("--adaptive");
            }
            Process process =
                    new ProcessBuilder(command).redirectErrorStream(true).start();
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            Matcher result = RESULT.matcher(output);
            if (!result.find()) {
                throw ShadowfarmException.failed(
                        "Cycles gave no time. Leave it out with --parts frame. Blender ended with: "
                                + output.substring(Math.max(0, output.length() - 600))
                                        .strip());
            }
            return new Time(Double.parseDouble(result.group(1)), Double.parseDouble(result.group(2)));
        } catch (IOException e) {
            throw ShadowfarmException.failed("Cannot run " + blender + ": " + IoErrors.reason(e) + ".", e);
        }
    }

    private static Path unpacked(String resource, Scratch scratch) throws IOException {
        Path file = scratch.folder().resolve(resource.substring(resource.lastIndexOf('/') + 1));
        try (InputStream content = Objects.requireNonNull(Cycles.class.getResourceAsStream(resource), resource)) {
            Files.copy(content, file);
        }
        return file;
    }
}
