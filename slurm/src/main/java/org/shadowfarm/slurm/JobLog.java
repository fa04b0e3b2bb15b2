package org.shadowfarm.slurm;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The end of a batch job's log, from where its last attempt began. With no accounting, this is all that a job leaves. */
final class JobLog {
    private static final int TAIL_BYTES = 32 << 10;
    private static final Pattern OWN_FAILURE = Pattern.compile("(?m)^shadowfarm: (?!Interrupted\\.)(.*)");

    private static final Pattern OWN_ERROR = Pattern.compile("(?m)^shadowfarm: (.*)");
    private static final Pattern OUT_OF_MEMORY = Pattern.compile("(?i)oom.kill|exceeded (job )?memory limit");
    private static final Pattern CRASH = Pattern.compile("A fatal error has been detected");
    private static final Pattern CANCELLED = Pattern.compile(
            "\\*\\*\\* JOB \\d+ ON (\\S+) CANCELLED AT \\S+(?: DUE (?i:to) ([A-Za-z ]+?))?(?:,.*)? \\*\\*\\*");
    private static final Pattern ESTIMATE = Pattern.compile("about (\\d+:\\d\\d:\\d\\d) left");

    private final String text;

    JobLog(String tail) {
        text = tail.substring(Math.max(0, tail.lastIndexOf("\n" + Scripts.STARTED)));
    }

    /** A log that is not there, or not for this user to read, is empty. */
    static JobLog read(Path file) {
        try (RandomAccessFile log = new RandomAccessFile(file.toFile(), "r")) {
            long length = log.length();
            byte[] tail = new byte[(int) Math.min(length, TAIL_BYTES)];
            log.seek(length - tail.length);
            log.readFully(tail);
            return new JobLog(new String(tail, StandardCharsets.UTF_8));
        } catch (IOException unavailable) {
            return new JobLog("");
        }
    }

    boolean passed() {
        return text.lines().anyMatch(Scripts.PASSED::equals);
    }

    /** The worker's own latest estimate, as {@code h:mm:ss}. */
    Optional<String> timeLeft() {
        return last(ESTIMATE).map(estimate -> estimate.group(1));
    }

    /** Why the job ended before its work was done. The state is SLURM's, while it remembers the job. */
    String cause(Optional<String> state) {

        // An interruption is the effect of whatever SLURM did.
        return Stream.of(
                        last(OWN_FAILURE).map(error -> error.group(1)),
                        last(OUT_OF_MEMORY).map(kill -> "Killed for exceeding its memory. Raise mem in [slurm]."),
                        last(CRASH).map(crash -> "Java crashed, most likely in the Vulkan driver."),
                        last(CANCELLED).map(JobLog::cancellation),
                        last(OWN_ERROR).map(error -> error.group(1)))
                .flatMap(Optional::stream)
                .findFirst()
                .orElseGet(() ->
                        withoutMessage(state.map(known -> " (" + known + ")").orElse("")));
    }

    private static String cancellation(MatchResult line) {
        String reason = line.group(2) == null ? "" : " due to " + line.group(2).toLowerCase(Locale.ROOT);
        return "Cancelled on " + line.group(1) + reason + ".";
    }

    private String withoutMessage(String state) {
        List<String> lines = text.lines().filter(line -> !line.isBlank()).toList();
        return lines.isEmpty()
                ? "Ended without a log" + state
                        + ": cancelled while pending, or its node cannot write to the output folder."
                : "Ended with no error of its own" + state + ". Its last line: "
                        + lines.get(lines.size() - 1).strip();
    }

    private Optional<MatchResult> last(Pattern pattern) {
        return pattern.matcher(text).results().reduce((earlier, later) -> later);
    }
}
