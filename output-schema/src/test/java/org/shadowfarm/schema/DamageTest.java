package org.shadowfarm.schema;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shadowfarm.schema.ShardVerifier.Kind;

class DamageTest {
    @TempDir
    Path folder;

    @Test
    void aFlippedBitAnywhereIsReportedOrChangesNothing() throws IOException {
        Frame frame = Samples.frame(1, new Layout(1, 1, 2, 3));
        Path path = Samples.write(folder.resolve("a.h5"), frame);
        ShardHeader header = DataSet.open(path).shards().get(0).header();
        byte[] sound = Files.readAllBytes(path);
        int harmless = 0;
        ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        for (int i = 0; i < sound.length; i++) {
            byte[] damaged = sound.clone();
            damaged[i] ^= (byte) (1 << (i % 8));
            Files.write(path, damaged, StandardOpenOption.WRITE);
            long before = thread.getCurrentThreadAllocatedBytes();
            var problems = ShardVerifier.verify(path);
            assertThat(thread.getCurrentThreadAllocatedBytes() - before)
                    .as("a damaged length at byte %d", i)
                    .isLessThan(50_000_000);
            assertThat(problems).as("byte %d", i).allMatch(problem -> problem.kind() == Kind.CORRUPT);
            if (problems.isEmpty()) {
                harmless++;
                try (Shard shard = Shard.open(path)) {
                    assertThat(shard.header()).as("byte %d", i).isEqualTo(header);
                    assertThat(shard.readFloats(1, Field.FEATURES).values())
                            .isEqualTo(Samples.stored(frame, Field.FEATURES));
                }
            }
        }
        assertThat(harmless).as("padding").isLessThan(sound.length / 20);
    }

    @Test
    void damageFailsTheCropsThatTouchItAndNoOthers() throws IOException {
        Path path = Samples.write(
                folder.resolve("a.h5"), Samples.frame(1, new Layout(0, 1, 128, 256), Set.of(Field.PREDICTIONS)));
        byte[] bytes = Files.readAllBytes(path);
        bytes[bytes.length / 4] ^= 1;
        Files.write(path, bytes);
        try (Shard shard = Shard.open(path)) {
            assertThat(shard.readFloats(1, Field.PREDICTIONS, new Crop(128, 0, 4, 4))
                            .shape())
                    .isEqualTo(Shape.of(1, 4, 4));
            assertThatThrownBy(() -> shard.readFloats(1, Field.PREDICTIONS, new Crop(0, 0, 4, 4)))
                    .isInstanceOf(ShardException.class)
                    .hasMessageContainingAll(path.toString(), "/frames/000001/predictions fails its checksum");
        }
    }

    @Test
    void aTruncatedFileIsCorruptAtAnyLength() throws IOException {
        Path path = Samples.write(folder.resolve("a.h5"), Samples.frame(1, Samples.TINY));
        byte[] sound = Files.readAllBytes(path);
        for (int length : new int[] {0, 5, 20, 48, sound.length / 2, sound.length - 1}) {
            Files.write(path, Arrays.copyOf(sound, length));
            assertProblem(path, Kind.CORRUPT, length < 48 ? "" : "truncated");
        }
    }

    @Test
    void aMissingFileIsNotCalledCorrupt() {
        assertProblem(folder.resolve("absent.h5"), Kind.UNREADABLE, "no such file");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
                    f.attrs['format_version'] = 2                 | UNSUPPORTED | shadowfarm-shard version 2
                    del f.attrs['format']                         | UNSUPPORTED | not a shard
                    f['frames/000002/targets'][0, 0, 0] = 0.123   | CORRUPT     | 000002/targets fails its checksum
                    del f['frames/000002/mask'].attrs['crc32']    | CORRUPT     | 000002/mask has no crc32
                    del f['frames/000002/distances']              | CORRUPT     | 000002/distances is missing
                    g = f['frames/000002']; del g['projection']; g['projection'] = np.zeros((2, 4, 4)) | CORRUPT | float32
                    g = f['frames/000002']; del g['mask']; g['mask'] = h5py.ExternalLink('b.h5', '/m') | CORRUPT | missing
                    """)
    void editsAreNamed(String edit, Kind kind, String detail) throws Exception {
        Path path =
                Samples.write(folder.resolve("a.h5"), Samples.frame(1, Samples.TINY), Samples.frame(2, Samples.TINY));
        Tools.h5py(path, edit);
        assertProblem(path, kind, detail);
    }

    @Test
    void impossibleValuesAreNamedWithTheirPlace() {
        assertOutOfRange(
                frame -> frame.floats(Field.TARGETS).values()[35 + 9] = 1.5f,
                "visibility is 1.5 at x 2, y 1 of image 1");
        assertOutOfRange(frame -> frame.floats(Field.FEATURES).values()[70] = 3, "c_e is 3.0");
        assertOutOfRange(frame -> frame.floats(Field.DISTANCES).values()[0] = -1, "d is -1.0");
        assertOutOfRange(frame -> frame.mask().values()[0] = (byte) 200, "the mask is 200");
        assertOutOfRange(frame -> Arrays.fill(frame.mask().values(), Mask.EMPTY), "nothing is hit");
        assertOutOfRange(frame -> Arrays.fill(frame.mask().values(), Mask.VALID), "a surface is hit");
        assertOutOfRange(frame -> Arrays.fill(frame.floats(Field.FEATURES).values(), 0, 35, 0), "disagree");
    }

    private void assertOutOfRange(Consumer<Frame> edit, String detail) {
        Frame frame = Samples.frame(1, Samples.TINY);
        edit.accept(frame);
        assertProblem(Samples.write(folder.resolve("a.h5"), frame), Kind.OUT_OF_RANGE, detail);
    }

    private static void assertProblem(Path path, Kind kind, String detail) {
        assertThat(ShardVerifier.verify(path)).singleElement().satisfies(problem -> {
            assertThat(problem.detail()).contains(detail);
            assertThat(problem.kind()).isEqualTo(kind);
        });
    }
}
