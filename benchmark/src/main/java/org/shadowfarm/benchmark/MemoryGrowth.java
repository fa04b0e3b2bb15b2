package org.shadowfarm.benchmark;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.shadowfarm.common.IoErrors;
import org.shadowfarm.common.ShadowfarmException;
import org.shadowfarm.generator.Worker;

/** The process's peak resident memory after 10 and after 100 frames of 2048x1024, in one run. */
public record MemoryGrowth(String title, long heapLimitBytes, long peakAfter10, long peakAfter100)
        implements Measurement {
    private static final Pattern PEAK = Pattern.compile("VmHWM:\\s*(\\d+) kB");

    public static MemoryGrowth measure(Worker worker, Workload workload) {
        Workload fullSize = workload.fullSizeWithOneSample();
        long[] peaks = new long[101];
        Run.of(worker, fullSize, 100, (done, total) -> peaks[(int) done] = peakResidentBytes());
        return new MemoryGrowth(fullSize.title(), Runtime.getRuntime().maxMemory(), peaks[10], peaks[100]);
    }

    private static long peakResidentBytes() {
        try {
            String status = Files.readString(Path.of("/proc/self/status"));
            return PEAK.matcher(status)
                    .results()
                    .mapToLong(peak -> Long.parseLong(peak.group(1)) << 10)
                    .sum();
        } catch (IOException e) {
            throw ShadowfarmException.failed("Measuring memory needs Linux's /proc: " + IoErrors.reason(e) + ".", e);
        }
    }

    @Override
    public void print(PrintWriter out) {
        out.printf("%s, one sample, heap limit %d MiB: peak resident memory%n", title, heapLimitBytes >> 20);
        out.printf(
                "  %d MiB after 10 frames, %d MiB after 100: %.2f times%n",
                peakAfter10 >> 20, peakAfter100 >> 20, (double) peakAfter100 / peakAfter10);
    }
}
