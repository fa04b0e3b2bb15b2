package org.shadowfarm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.shadowfarm.common.Json;
import org.shadowfarm.jobs.Samples;

/** Starts the command as users do, through scripts/launch.sh, on the classes under test and the software device. */
final class Launcher implements AutoCloseable {
    static final Path ROOT = Path.of(System.getProperty("shadowfarm.root"));

    /** Only a guard against hanging: no test here measures time. */
    private static final Duration PATIENCE = Duration.ofMinutes(5);

    final Path script;
    final Map<String, String> environment = new HashMap<>(System.getenv());

    private final Path folder;
    private final List<Process> started = new ArrayList<>();

    /** A process, and the files that its two streams go to. */
    record Run(Process process, Path outFile, Path errFile) {
        int status() throws InterruptedException {
            assertThat(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS))
                    .as("ended")
                    .isTrue();
            return process.exitValue();
        }

        Run expect(int status) throws IOException, InterruptedException {
            int actual = status();
            assertThat(actual).as("exit status after%n%s%s", out(), err()).isEqualTo(status);
            return this;
        }

        String out() throws IOException {
            return Files.readString(outFile);
        }

        String err() throws IOException {
            return Files.readString(errFile);
        }

        JsonNode json() throws IOException {
            return Json.MAPPER.readTree(out());
        }

        /** Fails with what the process said if it ends first. */
        void runsUntil(Callable<Boolean> condition) throws Exception {
            await("the process gets there", () -> {
                assertThat(process.isAlive())
                        .as(() -> "still running; see " + errFile)
                        .isTrue();
                return condition.call();
            });
        }
    }

    Launcher(Path folder) {
        this.folder = folder;
        script = Samples.write(folder.resolve("shadowfarm"), """
                #!/bin/bash
                set -euo pipefail
                source "$TEST_LAUNCH"
                launch "$0" "$TEST_JAVA" "$TEST_CLASS_PATH" "$@"
                """);
        assertThat(script.toFile().setExecutable(true)).isTrue();
        environment.keySet().removeIf(name -> name.matches("(SLURM|SBATCH|SHADOWFARM|CUDA)_.*"));
        environment.putAll(Map.of(
                "TEST_LAUNCH",
                ROOT.resolve("scripts/launch.sh").toString(),
                "TEST_JAVA",
                Path.of(System.getProperty("java.home"), "bin/java").toString(),
                "TEST_CLASS_PATH",
                ROOT.resolve("cli/target/natives") + ":" + System.getProperty("java.class.path"),
                "SHADOWFARM_JAVA_OPTS",
                "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC",
                "VK_LOADER_DRIVERS_SELECT",
                "*lvp*"));
    }

    /** Starts shadowfarm. */
    Run start(Object... arguments) throws IOException {
        return command(Stream.concat(Stream.of(script), Stream.of(arguments)).toArray());
    }

    /** Starts any program, in the same environment. */
    Run command(Object... words) throws IOException {
        Path out = Files.createTempFile(folder, "out", ".txt");
        Path err = Files.createTempFile(folder, "err", ".txt");
        ProcessBuilder builder = new ProcessBuilder(
                        Stream.of(words).map(String::valueOf).toList())
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().clear();
        builder.environment().putAll(environment);
        Process process = builder.start();
        started.add(process);
        return new Run(process, out, err);
    }

    void signal(Run run, String signal) throws IOException, InterruptedException {
        command("kill", "-s", signal, run.process.pid()).expect(0);
    }

    static void await(String what, Callable<Boolean> condition) throws Exception {
        long start = System.nanoTime();
        for (long waited = 0; !condition.call(); waited = System.nanoTime() - start) {
            assertThat(Duration.ofNanos(waited)).as("the wait until " + what).isLessThan(PATIENCE);
            Thread.sleep(5);
        }
    }

    /** Ends what a failed test has left running. */
    @Override
    public void close() {
        started.forEach(process -> process.destroyForcibly().onExit().join());
    }
}
