package org.shadowfarm.slurm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.shadowfarm.jobs.Job;
import org.shadowfarm.jobs.Plan;
import org.shadowfarm.jobs.Samples;

class SlurmSettingsTest {
    private static final Path EXAMPLES = Path.of(System.getProperty("shadowfarm.root"), "jobs");

    @TempDir
    Path folder;

    private SlurmSettings read(String options) {
        return SlurmSettings.of(Job.read(Samples.write(
                folder.resolve("my job.toml"), "out = 'out'\n[[scene]]\nbuilt-in = true\n[slurm]\n" + options)));
    }

    @Test
    void optionsBecomeDirectivesInTheirOrder() {
        SlurmSettings settings = read("""
                time = 4
                constraint = "a100|h100"
                comment = 'say "hi" # \\'
                mail-type = ["END", "FAIL"]
                exclusive = true
                nice = 5
                hold = false
                requeue = false
                """);

        assertThat(settings.tasks().directives())
                .containsExactly(
                        "#SBATCH --job-name=shadowfarm-my_job",
                        "#SBATCH --time=4",
                        "#SBATCH --constraint=\"a100|h100\"",
                        "#SBATCH --comment=\"say \\\"hi\\\" # \\\\\"",
                        "#SBATCH --mail-type=END,FAIL",
                        "#SBATCH --exclusive",
                        "#SBATCH --nice=5",
                        "#SBATCH --no-requeue",
                        "#SBATCH --signal=B:USR1@60");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            partiton = 'gpu'|unknown key 'partiton' in [slurm]. The nearest valid one is 'partition'.
            max_parallel = 2|unknown key 'max_parallel' in [slurm]. The nearest valid one is 'max-parallel'.
            closing.tme = 2|unknown key 'tme' in [slurm.closing]. The nearest valid one is 'time'.
            array = '0-3'|submit must have its own way with sbatch's --array
            comment = "a\\nrm -r data"|comment needs a value, on one line.
            partition = true|partition needs a value
            hold = 'yes'|hold must be true or false
            time = '4h'|time must be minutes
            signal = 'USR1@60'|signal must be "B:USR1@SECONDS"
            max-parallel = 0|max-parallel must be a whole number from 1 up
            """)
    void aMistakeIsRefusedWithItsLine(String option, String message) {
        assertThatThrownBy(() -> read(option)).hasMessageContaining("line 5: " + message);
    }

    @ParameterizedTest
    @CsvSource({"90,PT90M", "10:30,PT11M", "04:00:00,PT4H", "1-2,PT26H", "1-02:30,PT26H30M", "2-00:00:01,PT48H1M"})
    void timeLimitsAreReadAsSlurmReadsThem(String text, Duration limit) {
        assertThat(TimeLimit.parse(text)).contains(limit);
    }

    static List<Path> examples() throws IOException {
        try (Stream<Path> files = Files.list(EXAMPLES)) {
            return files.filter(file -> file.toString().endsWith(".toml")).toList();
        }
    }

    @ParameterizedTest
    @MethodSource("examples")
    void everyExampleIsAValidJob(Path example) {
        Job job = Job.read(example);

        assertThat(SlurmSettings.of(job).tasks().timeLimit()).isPresent();
        if (job.scenes().stream().allMatch(scene -> scene.file() == null)) {
            assertThat(Samples.plan(example).tasks()).hasSizeGreaterThan(1);
        }
    }

    @Test
    void thePapersExampleHasThePapersSettings() {
        Plan plan = Samples.plan(EXAMPLES.resolve("paper.toml"));

        assertThat(plan.scenes())
                .allSatisfy(
                        scene -> assertThat(scene.recipe().settings().toString())
                                .contains(
                                        "\"resolution\":\"2048x1024\",\"spp\":1500,\"passes\":8,\"sizes\":[0.0,1.0,2.0,3.0,4.0],\"perturbations\":3"));
        assertThat(plan.tasks().stream()
                        .filter(task -> task.scene().split().equals("train"))
                        .mapToInt(task -> task.frames().size())
                        .sum())
                .isBetween(300, 400);
    }
}
