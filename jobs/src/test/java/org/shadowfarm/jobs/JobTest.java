package org.shadowfarm.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shadowfarm.common.ShadowfarmException;
import org.shadowfarm.generator.Setting;

class JobTest {
    private static final String JOB = """
            out = "data"  # beside this file

            [settings]
            resolution = "64x32"
            spp = 1_500
            sizes = [0, 0.5, 4]

            [[scene]]
            file = "scenes/café.glb"
            frames = "1:96:2"
            spp = 16
            exhaustive = true
            split = "train"

            [slurm]
            frames-per-task = 8
            """;

    @TempDir
    Path folder;

    private Job read(String text) {
        return Job.read(Samples.write(folder.resolve("job.toml"), text));
    }

    private List<String> namesOf(String... scenes) {
        Job job = read("out = 'data'\n[[scene]]\n" + String.join("\n[[scene]]\n", scenes));
        return job.scenes().stream().map(Job.Entry::name).toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void aJobReadsTheSameInAnyUnicodeEncodingWithAnyLineEnds(String encoding) throws IOException {
        for (String mark : List.of("", "\uFEFF")) {
            for (String lineEnd : List.of("\n", "\r\n", "\r")) {
                Path file = Files.write(
                        folder.resolve("job.toml"),
                        (mark + JOB.replace("\n", lineEnd)).getBytes(Charset.forName(encoding)));

                Job job = Job.read(file);

                assertThat(job.out()).isEqualTo(folder.toRealPath().resolve("data"));
                assertThat(job.framesPerTask()).isEqualTo(8);
                assertThat(job.scenes()).singleElement().satisfies(scene -> {
                    assertThat(scene.file()).isEqualTo(folder.toRealPath().resolve("scenes/café.glb"));
                    assertThat(List.of(scene.name(), scene.split(), scene.line()))
                            .isEqualTo(List.of("café", "train", 9));
                    assertThat(scene.settings().given())
                            .isEqualTo(Map.of(
                                    Setting.RESOLUTION,
                                    "64x32",
                                    Setting.SPP,
                                    "16",
                                    Setting.SIZES,
                                    "0,0.5,4",
                                    Setting.FRAMES,
                                    "1:96:2",
                                    Setting.EXHAUSTIVE,
                                    "true"));
                });
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            resolution =|resoluton =|line 4: unknown key 'resoluton' in [settings]. The nearest valid one is 'resolution'.
            spp = 16|Shadow_Map = 16|line 11: unknown key 'Shadow_Map' in [[scene]]. The nearest valid one is 'shadow-map'.
            out =|output =|line 1: unknown key 'output' in the top level. The nearest valid one is 'out'.
            [[scene]]|[[scenes]]|line 8: unknown key 'scenes' in the top level. The nearest valid one is 'scene'.
            [[scene]]|[scene]|line 8: write [[scene]], with double brackets
            [settings]|# none|line 4: 'resolution' belongs under [settings]
            out = "data"|# none|line 1: the output folder is missing
            "data"|""|line 1: out is empty
            "data"|"$SCRATCH/data"|line 1: a job file expands no variables
            "data"|"da\\u0000ta"|line 1: out is not a path
            spp = 16|spp = "many"|line 11: spp must be a whole number, not 'many'.
            spp = 16|spp = 0|line 11: spp must be from 1
            spp = 16|spp = {a = 1}|line 11: spp must be text, a number or a plain list.
            [0, 0.5, 4]|[4, 0]|line 6: sizes must ascend
            "1:96:2"|10:20:02|line 10: TOML reads the value of frames as a date or a time of day
            "1:96:2"|1:96:2|line 10:
            "train"|“train”|The line has curly quotes
            scenes/café|scenes\\café|Write paths with /
            exhaustive = true|spp = 32|line 12: spp previously defined
            file = "scenes/café.glb"|# none|line 8: a [[scene]] needs either file
            exhaustive = true|built-in = true|line 9: a [[scene]] needs either file
            task = 8|task = 0|line 16: frames-per-task must be a whole number from 1 up
            """)
    void aMistakeIsRefusedWithItsLine(String right, String wrong, String message) {
        assertThatThrownBy(() -> read(JOB.replace(right, wrong)))
                .hasFieldOrPropertyWithValue("kind", ShadowfarmException.Kind.BAD_INPUT)
                .hasMessageStartingWith(folder.resolve("job.toml") + ", line ")
                .hasMessageContaining(message);
    }

    @Test
    void aLegacyCodePageIsNotGuessed() throws IOException {
        Path file = Files.write(folder.resolve("job.toml"), JOB.getBytes(StandardCharsets.ISO_8859_1));

        assertThatThrownBy(() -> Job.read(file)).hasMessageContaining("line 9: this is not UTF-8 text");
    }

    @Test
    void whatIsNoJobFileSaysSo() throws IOException {
        Path scene = Files.write(folder.resolve("room.glb"), new byte[] {'g', 'l', 'T', 'F', 2, 0, 0, 0});

        assertThatThrownBy(() -> Job.read(scene)).hasMessageContaining("is not text, so it is no job file");
        assertThatThrownBy(() -> Job.read(folder.resolve("none.toml"))).hasMessageContaining("no such file");
        assertThatThrownBy(() -> read("out = 'data'")).hasMessageContaining("the job has no scene");
    }

    @Test
    void scenesWithOneFileNameGetFoldersOfTheirOwn() {
        assertThat(namesOf(
                        "file = 'a/room.glb'",
                        "file = 'b/Room.blend'",
                        "file = 'c/room.obj.zip'",
                        "file = 'hall.glb'\nname = 'room-3'"))
                .containsExactly("room", "Room-2", "room-4", "room-3");
        assertThatThrownBy(() -> namesOf("file = 'a.glb'\nname = 'x'", "file = 'b.glb'\nname = 'X'"))
                .hasMessageContaining("line 7: another scene is named 'X' too");
    }

    @ParameterizedTest
    @ValueSource(strings = {"..", ".", "", "../../etc", "/etc", ".farm", " ..", "a/../..", Samples.HOSTILE})
    void noNameLeadsOutOfTheOutputFolderOrHidesInIt(String name) {
        List<String> names =
                namesOf("file = 'a.glb'\nname = " + Samples.quoted(name), "file = " + Samples.quoted(name + ".glb"));

        assertThat(names).hasSize(2).allSatisfy(each -> {
            assertThat(folder.resolve(each).normalize().getParent()).isEqualTo(folder);
            assertThat(each).doesNotStartWith(".").doesNotContain("\n");
        });
    }
}
