package org.shadowfarm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Real scenes against ground truth that was traced independently. */
@Tag("conformance")
class ReferencesTest {
    @TempDir
    Path out;

    private static Path shared() {
        return Path.of(System.getProperty("shadowfarm.shared"));
    }

    /** Each is named after its scene and frame, as in {@code sponza.80.npz}. */
    static List<String> references() throws IOException {
        try (Stream<Path> files = Files.list(shared().resolve("references"))) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(".npz"))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("references")
    void theDefaultTracerMatches(String reference) throws Exception {
        check(reference, "auto");
    }

    @ParameterizedTest
    @ValueSource(strings = {"query", "pipeline", "compute"})
    void eachTracerKeepsTheWires(String tracer) throws Exception {
        check("wires.1.npz", tracer);
    }

    private void check(String reference, String tracer) throws Exception {
        String[] parts = reference.split("\\.", -1);
        Outcome.of(
                        "generate",
                        shared().resolve("scenes/" + parts[0] + ".glb"),
                        "--frames",
                        parts[1],
                        "--resolution",
                        "256x128",
                        "--filter-sigma",
                        0,
                        "--tracer",
                        tracer,
                        "--out",
                        out)
                .succeeded();

        Outcome checked = Outcome.ofProcess(
                Map.of(),
                "/usr/bin/python3",
                shared().resolve("tools/check_reference.py"),
                out,
                shared().resolve("references/" + reference));

        assertThat(checked.succeeded().out()).contains("all within limits");
    }
}
