package org.shadowfarm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** On a cluster, a folder for output is often a link to scratch space. */
class LinkedFoldersTest {
    @TempDir
    Path home;

    @TempDir
    Path scratch;

    @Test
    void commandsWriteThroughALinkToAFolder() throws IOException {
        Path data = link("data");
        Outcome.of(
                        "generate",
                        "--camera=Wide",
                        "--emitter=Key",
                        "--frames=1",
                        "--resolution=32x16",
                        "--shadow-map=64",
                        "--spp=8",
                        "--out=" + data)
                .succeeded();
        Outcome.of("infer", data, "--out", link("predictions")).succeeded();
        Outcome.of("preview", data, "--html", link("viewer")).succeeded();
        Outcome.of("preview", data, "--png", link("pictures").resolve("sheet.png"))
                .succeeded();

        assertThat(scratch.resolve("data")).isDirectoryRecursivelyContaining("glob:**.h5");
        assertThat(scratch.resolve("predictions")).isDirectoryRecursivelyContaining("glob:**.h5");
        assertThat(scratch.resolve("viewer/index.html")).isNotEmptyFile();
        assertThat(scratch.resolve("pictures/sheet.png")).isNotEmptyFile();
    }

    private Path link(String name) throws IOException {
        return Files.createSymbolicLink(home.resolve(name), Files.createDirectory(scratch.resolve(name)));
    }
}
