package org.shadowfarm.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shadowfarm.common.Progress;
import org.shadowfarm.jobs.Verdict.BadShard;
import org.shadowfarm.jobs.Verdict.Fault;
import org.shadowfarm.jobs.Verdict.Gap;
import org.shadowfarm.schema.DataSet;
import org.shadowfarm.schema.Field;
import org.shadowfarm.schema.Frame;
import org.shadowfarm.schema.Metadata;
import org.shadowfarm.schema.Shard;
import org.shadowfarm.schema.ShardFormat;
import org.shadowfarm.schema.ShardWriter;

/** Each test works on its own copy of one data set, of three shards with frames 1:2, 3:4 and 5:6. */
class VerifierTest {
    private static Path original;

    @TempDir
    Path out;

    private List<Path> shards;

    @BeforeAll
    static void render(@TempDir Path folder) {
        Plan plan = Samples.plan(Samples.job(folder, 6, ""));
        FarmFolder.adopt(plan);
        RunnerTest.run(plan, plan.tasks());
        original = plan.out();
    }

    @BeforeEach
    void copy() throws IOException {
        for (Path file : Samples.filesIn(original)) {
            Path copy = out.resolve(original.relativize(file));
            Files.createDirectories(copy.getParent());
            Files.copy(file, copy);
        }
        shards = DataSet.open(out).shards().stream().map(DataSet.Entry::path).toList();
    }

    private static Verdict verify(Path dataSet, boolean setAside) {
        return Verifier.of(dataSet).verify(setAside, Progress.NONE);
    }

    private Gap gap(String frames) {
        return new Gap(out.resolve("room/Top-Spot").toString(), frames);
    }

    private static void rewrite(Path path, UnaryOperator<Metadata> describe, Consumer<Frame> change) {
        try (Shard shard = Shard.open(path);
                ShardWriter writer = new ShardWriter(
                        path,
                        ShardFormat.SHARD,
                        shard.header().sizes(),
                        describe.apply(shard.header().metadata()),
                        Runnable::run)) {
            for (int number : shard.header().frames()) {
                Frame frame = shard.readFrame(number);
                change.accept(frame);
                writer.add(frame);
            }
            writer.commit();
        }
    }

    @Test
    void aWholeDataSetPassesAgainstItsPlanWhereverItIsMoved() {
        assertThat(verify(out, false)).isEqualTo(new Verdict(3, 6, true, List.of(), List.of(), List.of(), List.of()));
    }

    @Test
    void aFlippedByteAndATruncatedShardAreNamedSetAsideAndMadeAgain() throws IOException {
        byte[] flipped = Files.readAllBytes(shards.get(0));
        byte[] truncated = Files.readAllBytes(shards.get(2));
        flipped[flipped.length / 4] ^= 1;
        Files.write(shards.get(0), flipped);
        Files.write(shards.get(2), Arrays.copyOf(truncated, truncated.length - 100));

        Verdict verdict = verify(out, false);
        assertThat(verdict.passed()).isFalse();
        assertThat(verdict.badShards())
                .extracting(BadShard::file, BadShard::fault, BadShard::setAsideAs)
                .containsExactly(
                        tuple(shards.get(0).toString(), Fault.DAMAGED, null),
                        tuple(shards.get(2).toString(), Fault.DAMAGED, null));
        assertThat(verdict.badShards().get(0).details())
                .singleElement()
                .asString()
                .containsPattern("/frames/00000[12]/\\w+ fails its checksum");
        assertThat(verdict.gaps()).containsExactly(gap("1:2,5:6"));

        verify(out, true);
        assertThat(Path.of(shards.get(0) + ".bad")).hasBinaryContent(flipped);
        Plan plan = new FarmFolder(out).plan().orElseThrow();
        assertThat(RunnerTest.run(plan, plan.tasks()).get(0).framesRendered()).isEqualTo(4);
        assertThat(verify(out, false).passed()).isTrue();
        assertThat(Samples.arraysIn(out)).isEqualTo(Samples.arraysIn(original));
    }

    @Test
    void aValueOutOfRangeIsFoundBehindASoundChecksum() {
        rewrite(
                shards.get(1),
                metadata -> metadata,
                frame -> frame.floats(Field.TARGETS).values()[7] = 1.5f);

        assertThat(verify(out, false).badShards())
                .extracting(BadShard::file, BadShard::fault)
                .containsExactly(tuple(shards.get(1).toString(), Fault.OUT_OF_RANGE));
    }

    @Test
    void missingShardsAreGapsEvenAtTheEndOrWhenNoneIsLeft() throws IOException {
        Files.delete(shards.get(2));
        assertThat(verify(out.resolve("room/Top-Spot"), false).gaps()).containsExactly(gap("5:6"));
        assertThat(verify(shards.get(0), false).passed()).isTrue();

        Files.delete(shards.get(0));
        Files.delete(shards.get(1));
        assertThat(verify(out, false).gaps()).containsExactly(gap("1:6"));
    }

    @Test
    void aDuplicateIsNamedAndTheNextRunRemovesIt() throws IOException {
        Path copy = Files.copy(shards.get(1), shards.get(1).resolveSibling("copy.h5"));

        Verdict verdict = verify(out, false);
        assertThat(verdict.passed()).isFalse();
        assertThat(verdict.duplicates())
                .containsExactly(
                        new Verdict.Duplicate(copy.toString(), shards.get(1).toString(), "3:4"));

        Plan plan = new FarmFolder(out).plan().orElseThrow();
        RunnerTest.run(plan, plan.tasks());
        assertThat(verify(out, false).passed()).isTrue();
    }

    @Test
    void aShardCopiedOverAnotherIsMisplaced() throws IOException {
        Files.write(shards.get(2), Files.readAllBytes(shards.get(0)));

        Verdict verdict = verify(out, false);

        assertThat(verdict.badShards())
                .containsExactly(new BadShard(
                        shards.get(2).toString(),
                        Fault.MISPLACED,
                        List.of("it holds frames 1:2, and its name says 5:6"),
                        null));
        assertThat(verdict.gaps()).containsExactly(gap("5:6"));
    }

    @Test
    void aShardOfOtherSettingsIsNamedWithOrWithoutAPlanAndStaysWhereItIs() throws IOException {
        rewrite(
                shards.get(0),
                old -> new Metadata(
                        old.settings().put("spp", 1),
                        old.scene(),
                        old.sceneSha256(),
                        old.trajectory(),
                        old.split(),
                        "",
                        old.device(),
                        "",
                        old.tracer(),
                        List.of()),
                frame -> {});

        assertThat(verify(out, true).badShards())
                .containsExactly(new BadShard(
                        shards.get(0).toString(), Fault.MISMATCHED, List.of("spp is 1 here, 8 in the plan"), null));

        Files.delete(out.resolve(".farm/plan.json"));
        Verdict unplanned = verify(out, true);
        assertThat(unplanned.planned()).isFalse();
        assertThat(unplanned.badShards()).flatMap(BadShard::details).containsExactly("spp is 1 here, 8 in most shards");
        assertThat(shards.get(0)).exists();
    }

    @Test
    void anEmptyFolderNeverPasses(@TempDir Path empty) {
        assertThatThrownBy(() -> verify(empty, false)).hasMessageContaining("holds no shards");
    }
}
