package org.shadowfarm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shadowfarm.cli.Launcher.Run;
import org.shadowfarm.jobs.Samples;
import org.shadowfarm.schema.DataSet;

/** The worker's surroundings on a node. */
class LauncherTest {
    @TempDir
    Path folder;

    @AutoClose
    Launcher launcher;

    @BeforeEach
    void writeLauncher() {
        launcher = new Launcher(folder);
    }

    /** A stand-in for Java that prints its arguments and its environment, one to a line. */
    private Path parrot() {
        Path java = Samples.write(folder.resolve("jdk/bin/java"), "#!/bin/sh\nprintf '%s\\n' \"$@\"\nenv\n");
        assertThat(java.toFile().setExecutable(true)).isTrue();
        return java;
    }

    /** Runs a script with mounts of its own and no network. */
    private Run isolated(String script) throws Exception {
        Run probe = launcher.command("unshare", "-rmn", "mount", "-t", "tmpfs", "none", folder);
        if (probe.status() != 0) {
            Privileges.lacking("the test on mounts of its own", probe.err());
        }
        return launcher.command("unshare", "-rmn", "bash", "-euc", script);
    }

    @ParameterizedTest
    @CsvSource({
        "SLURM_CPUS_PER_TASK=3 SLURM_CPUS_ON_NODE=4 SLURM_MEM_PER_NODE=8192, 3, -Xmx4096m",
        "SLURM_CPUS_ON_NODE=6 SLURM_MEM_PER_CPU=1000, 6, -Xmx3000m",
        "SLURM_CPUS_ON_NODE=2 SLURM_GPUS_ON_NODE=2 SLURM_MEM_PER_GPU=5000, 2, -Xmx5000m",
        "SLURM_CPUS_ON_NODE=64 SLURM_MEM_PER_NODE=0, 64, -XX:MaxRAMPercentage=50"
    })
    void heapAndThreadsFollowTheAllocation(String variables, int cpus, String heap) throws Exception {
        launcher.environment.putAll(Map.of(
                "TEST_JAVA",
                parrot().toString(),
                "SLURM_JOB_ID",
                "7",
                "DISPLAY",
                "localhost:10",
                "WAYLAND_DISPLAY",
                "w",
                "TMPDIR",
                folder.toString()));
        launcher.environment.keySet().removeAll(List.of("LP_NUM_THREADS", "NODEVICE_SELECT", "MESA_SHADER_CACHE_DIR"));

        List<String> lines = launcher.command("bash", "-c", variables + " ./shadowfarm run 'a b'")
                .expect(0)
                .out()
                .lines()
                .toList();

        assertThat(lines)
                .contains(
                        heap,
                        "-XX:ActiveProcessorCount=" + cpus,
                        "LP_NUM_THREADS=" + cpus,
                        "-XX:-UsePerfData",
                        "NODEVICE_SELECT=1")
                .containsSequence("org.shadowfarm.cli.Main", "run", "a b")
                .anyMatch(line -> line.startsWith("MESA_SHADER_CACHE_DIR=" + folder))
                .noneMatch(line -> line.matches("(WAYLAND_)?DISPLAY=.*"));
    }

    @Test
    void aCheckoutIsNeverBuiltInsideAJob() throws Exception {
        Path checkout = folder.resolve("checkout");
        for (String file : List.of("shadowfarm", "scripts/launch.sh")) {
            Samples.write(checkout.resolve(file), Files.readString(Launcher.ROOT.resolve(file)));
        }
        launcher.environment.putAll(Map.of(
                "JAVA_HOME",
                parrot().getParent().getParent().toString(),
                "SLURM_JOB_ID",
                "7",
                "TMPDIR",
                folder.toString()));
        assertThat(launcher.command("bash", checkout.resolve("shadowfarm"))
                        .expect(1)
                        .err())
                .contains("Nothing is built inside a SLURM job");

        Samples.write(checkout.resolve("cli/target/classpath"), "old.jar");
        assertThat(Samples.write(checkout.resolve("cli/target/built"), "")
                        .toFile()
                        .setLastModified(0))
                .isTrue();
        Samples.write(checkout.resolve("pom.xml"), "");
        Run stale = launcher.command("bash", checkout.resolve("shadowfarm")).expect(0);

        assertThat(stale.err()).contains("Running the last build");
        assertThat(stale.out()).contains("old.jar");
    }

    @Test
    void aNoexecTemporaryFolderIsPassedOver() throws Exception {
        launcher.environment.put("TEST_JAVA", parrot().toString());
        Files.createDirectory(folder.resolve("tmp"));
        String chosen = "-Djava.io.tmpdir=" + folder.toRealPath().resolve("tmp");

        assertThat(isolated("TMPDIR=$PWD/tmp ./shadowfarm").expect(0).out().lines())
                .contains(chosen);
        assertThat(isolated("mount -t tmpfs -o noexec none tmp; TMPDIR=$PWD/tmp ./shadowfarm")
                        .expect(0)
                        .out())
                .contains("-Djava.io.tmpdir=/")
                .doesNotContain(chosen);
    }

    @Test
    void offlineAndWithANoexecTemporaryFolderAWorkerRunsUntilTheDiskIsFullAndPublishesNothingPartial()
            throws Exception {
        Samples.job(folder, 60, "");

        Run run = isolated("""
                mkdir out tmp
                mount -t tmpfs -o size=256k none out
                mount -t tmpfs -o noexec none tmp
                trap 'cp -r out kept; ls -A tmp' EXIT
                SHADOWFARM_JAVA_OPTS+=" -Djava.io.tmpdir=$PWD/tmp" ./shadowfarm run job.toml
                """).expect(1);

        assertThat(run.err()).containsPattern("shadowfarm: Cannot write .*\\.h5: No space left on device");
        assertThat(run.out())
                .as("libraries that were copied to the temporary folder")
                .isEmpty();
        assertThat(Samples.filesIn(folder.resolve("kept/room")))
                .isNotEmpty()
                .hasSameSizeAs(DataSet.list(folder.resolve("kept")).shards());
        assertThat(Samples.arraysIn(folder.resolve("kept"))).containsKey("room/Top-Spot/1/targets");
    }
}
