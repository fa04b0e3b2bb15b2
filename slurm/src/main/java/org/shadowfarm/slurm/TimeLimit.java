package org.shadowfarm.slurm;

import java.time.Duration;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** SLURM's ways to write a time limit: M, M:S, H:M:S, D-H, D-H:M and D-H:M:S. */
final class TimeLimit {
    private static final Pattern FORM = Pattern.compile("(?:(\\d{1,4})-)?(\\d{1,7})(?::(\\d{1,4}))?(?::(\\d{1,4}))?");

    private TimeLimit() {}

    static boolean isOne(String text) {
        return FORM.matcher(text).matches() || text.matches("(?i)unlimited|infinite");
    }

    /** Empty where there is no limit. */
    static Optional<Duration> parse(String text) {
        Matcher parts = FORM.matcher(text);
        if (!parts.matches()) {
            return Optional.empty();
        }
        boolean startsWithHours = parts.group(1) != null || parts.group(4) != null;
        long seconds = startsWithHours
                ? ((number(parts, 1) * 24 + number(parts, 2)) * 60 + number(parts, 3)) * 60 + number(parts, 4)
                : number(parts, 2) * 60 + number(parts, 3);
        // SLURM rounds up to minutes.
        return seconds == 0 ? Optional.empty() : Optional.of(Duration.ofMinutes((seconds + 59) / 60));
    }

    private static long number(Matcher parts, int group) {
        return parts.group(group) == null ? 0 : Long.parseLong(parts.group(group));
    }
}
