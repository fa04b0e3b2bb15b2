package org.shadowfarm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shadowfarm.common.Json;
import org.shadowfarm.jobs.Samples;
import org.shadowfarm.schema.DataSet;

/** What the commands print, and how they exit. */
class FarmCommandsTest {
    @TempDir
    Path folder;

    private String err;

    private String run(int status, Object... words) {
        Outcome outcome = Outcome.of(words);
        err = outcome.err();
        assertThat(outcome.status()).as(err).isEqualTo(status);
        return outcome.out();
    }

    @Test
    void aJobGoesFromPlanToAVerifiedDataSetAndIsMendedAfterDamage() throws IOException {
        Path job = Samples.job(folder, 4, "split = 'train'\n[slurm]\nframes-per-task = 2\n");
        Path out = folder.resolve("out");
        assertThat(run(0, "plan", job))
                .containsPattern("1 +room +Top-Spot +train +3:4 +0/2 +\\d+ kB")
                .contains("2 tasks, 4 frames (0 done)");

        assertThat(run(0, "run", job, "--task", 1)).isEqualTo("task 1, room/Top-Spot: 2 frames rendered\n");
        assertThat(run(0, "status", job)).contains("1 done, 0 running, 0 pending, 0 failed, 1 unsubmitted", "2 of 4");
        assertThat(run(1, "verify", out)).contains("room/Top-Spot lacks frames 1:2");

        Path shard = DataSet.open(out).shards().get(0).path();
        Files.write(shard, new byte[100]);
        run(1, "run", job);
        assertThat(err).contains(shard.getFileName().toString(), "--set-aside");
        JsonNode verdict = Json.MAPPER.readTree(run(1, "verify", job, "--set-aside", "--json"));
        assertThat(verdict.get("passed").asBoolean(true)).isFalse();
        assertThat(verdict.at("/bad_shards/0/set_aside_as").asText()).endsWith(shard.getFileName() + ".bad");

        run(0, "run", job);
        assertThat(run(0, "verify", out))
                .isEqualTo("Passed: 2 shards with 4 sound frames. Checked against the plan.\n");

        Samples.edit(job, "spp = 8", "spp = 12");
        for (String command : new String[] {"plan", "run", "status"}) {
            run(2, command, job);
            assertThat(err).contains("spp is 8 there, 12 now");
        }
        assertThat(run(0, "status", out)).contains("2 done");
    }

    @Test
    void badUsageExitsWith2AndWritesNothing() {
        Path job = Samples.job(folder, 4, "");

        run(2, "run", job, "--task", 1);
        run(2, "plan", job, "--save", job);
        run(2, "submit", job, "--dry-run", "--wait");
        run(2, "status", folder);
        run(2, "run", Samples.job(folder, 4, "[slurm]\npartiton = 'gpu'\n"));

        assertThat(err).contains("line 13: unknown key 'partiton'");
        assertThat(folder.resolve("out")).doesNotExist();
    }
}
