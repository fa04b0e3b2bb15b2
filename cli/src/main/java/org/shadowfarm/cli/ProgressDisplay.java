package org.shadowfarm.cli;

import java.time.Duration;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import org.shadowfarm.common.Progress;

/** Progress on standard error: a bar with a time estimate on a terminal, a plain line now and then in a log. */
final class ProgressDisplay implements Progress, AutoCloseable {
    private static final Duration LINE_INTERVAL = Duration.ofSeconds(30);

    /** Java cannot ask whether standard error alone is a terminal, so the launcher says. */
    private final boolean terminal = Boolean.getBoolean("shadowfarm.terminal");

    private final String work;
    private final String unit;
    private @Nullable ProgressBar bar;
    private long doneAtStart = -1;
    private long startNanos;
    private long lineNanos;
    private long doneAtLine;

    /** For example {@code new ProgressDisplay("generate", "frames")}. */
    ProgressDisplay(String work, String unit) {
        this.work = work;
        this.unit = unit;
    }

    @Override
    public synchronized void update(long done, long total) {
        long now = System.nanoTime();
        if (doneAtStart < 0) {
            doneAtStart = done;
            doneAtLine = done;
            startNanos = now;
            lineNanos = now;
        }
        if (terminal) {
            bar(total).maxHint(total).stepTo(done);
        } else if (done > doneAtLine && (done == total || now - lineNanos >= LINE_INTERVAL.toNanos())) {
            double secondsEach = (now - startNanos) / 1e9 / (done - doneAtStart);
            String left = done == total ? "" : ", about " + clock(Math.round(secondsEach * (total - done))) + " left";
            System.err.println(work + ": " + done + " of " + total + " " + unit + left);
            lineNanos = now;
            doneAtLine = done;
        }
    }

    /** Seconds as {@code h:mm:ss}. */
    static String clock(long seconds) {
        return "%d:%02d:%02d".formatted(seconds / 3600, seconds / 60 % 60, seconds % 60);
    }

    private ProgressBar bar(long total) {
        if (bar == null) {
            bar = new ProgressBarBuilder()
                    .setTaskName(work)
                    .setInitialMax(total)
                    .startsFrom(doneAtStart, Duration.ZERO)
                    .setUnit(" " + unit, 1)
                    .setStyle(ProgressBarStyle.ASCII)
                    .build();
        }
        return bar;
    }

    @Override
    public synchronized void close() {
        if (bar != null) {
            bar.close();
        }
    }
}
