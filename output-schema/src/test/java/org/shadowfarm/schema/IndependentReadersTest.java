package org.shadowfarm.schema;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IndependentReadersTest {
    @TempDir
    Path folder;

    @Test
    void h5pyReadsTheSchemaAndEveryChecksumHolds() throws Exception {
        Path path =
                Samples.write(folder.resolve("a.h5"), Samples.frame(12, Samples.LAYOUT, ShardFormat.SHARD.allowed()));
        String output = Tools.h5py(path, """
                print(f.attrs['format'].decode(), f.attrs['format_version'], f['sizes'][()].tolist())
                print(ascii(json.loads(f['metadata'][()])['scene']), json.loads(f['metadata'][()])['settings']['spp'])
                def show(name, d):
                    if isinstance(d, h5py.Dataset):
                        sound = zlib.crc32(d[()].tobytes()) == d.attrs['crc32']
                        print(name, d.dtype, d.shape, d.chunks, d.shuffle, d.compression, sound)
                f['frames/000012'].visititems(show)
                """);
        assertThat(output.lines())
                .hasSize(2 + ShardFormat.SHARD.allowed().size())
                .startsWith("shadowfarm-shard 1 [0.0, 2.0, 4.0]", "'K\\xfcche <1> \\u2764' 16")
                .contains(
                        "features float32 (2, 4, 131, 150) (1, 1, 128, 128) True gzip True",
                        "mask uint8 (2, 131, 150) (1, 128, 128) True gzip True",
                        "baselines/pcss float32 (3, 131, 150) (1, 128, 128) True gzip True",
                        "projection float32 (2, 4, 4) None False None True")
                .noneMatch(line -> line.endsWith("False"));
    }

    @Test
    void h5dumpReadsTheValuesAlsoPastOnePageOfChunks() throws Exception {
        Frame frame = Samples.frame(1, new Layout(0, 600, 2, 130), Set.of(Field.PREDICTIONS));
        Path path = Samples.write(folder.resolve("a.h5"), frame);
        Path raw = folder.resolve("raw");

        Tools.run(
                Map.of(),
                "h5dump",
                "-d",
                "/frames/000001/predictions",
                "-b",
                "LE",
                "-o",
                raw.toString(),
                path.toString());

        float[] dumped = new float[(int) (Files.size(raw) / Float.BYTES)];
        ByteBuffer.wrap(Files.readAllBytes(raw))
                .order(ByteOrder.LITTLE_ENDIAN)
                .asFloatBuffer()
                .get(dumped);
        assertThat(dumped).isEqualTo(Samples.stored(frame, Field.PREDICTIONS));
        assertThat(Tools.run(Map.of(), "h5dump", "-H", path.toString())).contains("ATTRIBUTE \"crc32\"");
        assertThat(ShardVerifier.verify(path)).isEmpty();
    }

    @Test
    void aShardThatOtherToolsRepackedReadsTheSame() throws Exception {
        Frame frame = Samples.frame(1, Samples.LAYOUT);
        Path ours = Samples.write(folder.resolve("ours.h5"), frame);
        Path repacked = folder.resolve("repacked.h5");
        Tools.run(Map.of(), "h5repack", "-f", "NONE", "-l", "CONTI", ours.toString(), repacked.toString());

        Crop crop = new Crop(120, 3, 20, 127);
        try (Shard original = Shard.open(ours);
                Shard copy = Shard.open(repacked)) {
            assertThat(copy.header()).isEqualTo(original.header());
            assertThat(copy.readFloats(1, Field.FEATURES, crop, 1).values())
                    .isEqualTo(original.readFloats(1, Field.FEATURES, crop, 1).values());
            assertThat(copy.readMask(1, crop, 1).values())
                    .isEqualTo(original.readMask(1, crop, 1).values());
        }
    }

    @Test
    void thePythonLoaderPassesItsTests() throws Exception {
        Path walk = folder.resolve("room/walk");
        Samples.write(walk.resolve("train.h5"), Samples.frame(1, Samples.LAYOUT), Samples.frame(2, Samples.LAYOUT));
        Samples.write(walk.resolve("predictions.h5"), Samples.frame(1, Samples.LAYOUT, Set.of(Field.PREDICTIONS)));
        Samples.write(folder.resolve(".aside/a.h5"), Samples.frame(4, Samples.LAYOUT));
        Metadata held =
                new Metadata(Samples.metadata().settings(), "room", "", "walk", "test", "", "", "", "", List.of());
        try (ShardWriter writer = new ShardWriter(
                walk.resolve("test.h5"), ShardFormat.SHARD, Samples.sizes(Samples.LAYOUT), held, Runnable::run)) {
            writer.add(Samples.frame(3, Samples.LAYOUT));
            writer.commit();
        }

        String output = Tools.run(
                Map.of("SHARDS", folder.toString(), "PYTHONPATH", "python", "OMP_NUM_THREADS", "1"),
                Tools.PYTHON,
                "-B",
                "src/test/python/test_shadowfarm_data.py");

        assertThat(output).containsPattern("Ran [1-9]\\d* tests").contains("OK");
    }
}
