package org.shadowfarm.slurm;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shadowfarm.jobs.Samples;

class JobLogTest {
    private static final String INTERRUPTED = "shadowfarm: Interrupted. Run the same command again to go on.\n";

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            slurmstepd-n7: error: *** JOB 5 ON n7 CANCELLED AT 2024-05-01T10:00:00 ***|Cancelled on n7.
            slurmstepd: error: *** JOB 5 ON n7 CANCELLED AT 2024-05-01T10:00:00 DUE TO TIME LIMIT ***|Cancelled on n7 due to time limit.
            *** JOB 5 ON n7 CANCELLED AT 2024-05-01T10:00:00 DUE to SIGNAL Terminated ***|Cancelled on n7 due to signal terminated.
            *** JOB 5 ON n7 CANCELLED AT 2024-05-01T10:00:00 DUE TO NODE FAILURE, SEE SLURMCTLD LOG FOR DETAILS ***|Cancelled on n7 due to node failure.
            slurmstepd: error: Detected 1 oom_kill event in StepId=5.batch.|Killed for exceeding its memory. Raise mem in [slurm].
            ` # A fatal error has been detected by the Java Runtime Environment:`|Java crashed, most likely in the Vulkan driver.
            shadowfarm: Cannot write x.h5: No space left on device.|Cannot write x.h5: No space left on device.
            run: 3 of 9 frames|Interrupted. Run the same command again to go on.
            """)
    void theCauseIsWhatLiesBehindAnInterruption(String line, String cause) {
        assertThat(new JobLog(line + "\n" + INTERRUPTED).cause(Optional.empty()))
                .isEqualTo(cause);
    }

    @Test
    void onlyTheLastAttemptOfALongLogCounts(@TempDir Path folder) {
        String attempt = Scripts.STARTED + "n7\nshadowfarm: An old error.\n";
        Path log = Samples.write(
                folder.resolve("log"), attempt.repeat(5000) + Scripts.STARTED + "n8\nrun: 3 of 9 frames\n\n");

        assertThat(JobLog.read(log).cause(Optional.of("NODE_FAIL")))
                .isEqualTo("Ended with no error of its own (NODE_FAIL). Its last line: run: 3 of 9 frames");
    }
}
