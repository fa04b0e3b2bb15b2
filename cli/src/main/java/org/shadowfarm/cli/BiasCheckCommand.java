package org.shadowfarm.cli;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.shadowfarm.analysis.bias.BiasCheck;
import org.shadowfarm.analysis.bias.BiasReport;
import org.shadowfarm.analysis.bias.Limits;
import org.shadowfarm.analysis.bias.Verdict;
import org.shadowfarm.analysis.frames.Catalogue;
import org.shadowfarm.analysis.report.TextReport;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "bias-check",
        description = "Hold the rasterized shadows against the ray-traced ones, and exit 1 if a frame is past a limit.",
        showDefaultValues = true,
        footer = {
            "  shadowfarm bias-check out/dataset --report out/bias",
            "  shadowfarm bias-check out/dataset --max-displacement 0.5 --max-outside 0.1 --json"
        })
final class BiasCheckCommand implements Callable<Integer> {
    @Parameters(paramLabel = "DATASET", description = "A folder of shards, or one shard, with targets of size 0.")
    Path dataset;

    @Option(names = "--report", paramLabel = "DIR", description = "Also write a page with overlays and plots.")
    @Nullable
    Path reportFolder;

    @Option(names = "--max-displacement", paramLabel = "PIXELS", description = "Between the two shadows' edges.")
    double displacement = Limits.DEFAULT.displacement();

    @Option(names = "--max-mismatch", paramLabel = "SHARE", description = "Of pixels that disagree away from edges.")
    double mismatch = Limits.DEFAULT.mismatch();

    @Option(names = "--max-shift", paramLabel = "PIXELS", description = "Of the target as a whole.")
    double shift = Limits.DEFAULT.shift();

    @Option(names = "--max-ray-offset", paramLabel = "METRES", description = "At which shadow rays seem to end.")
    double rayOffset = Limits.DEFAULT.rayOffset();

    @Option(names = "--max-contact-loss", paramLabel = "SHARE", description = "Of contact shadows that a target lacks.")
    double contactLoss = Limits.DEFAULT.contactLoss();

    @Option(
            names = "--max-outside",
            paramLabel = "SHARE",
            description = "Of the visible surface outside the shadow map.")
    double outside = Limits.DEFAULT.outside();

    @Mixin
    Report report;

    @Override
    public Integer call() {
        Limits limits = new Limits(mismatch, displacement, shift, rayOffset, contactLoss, outside);
        Catalogue data = Catalogue.open(dataset);
        BiasReport page = reportFolder == null ? null : new BiasReport(reportFolder);
        Verdict verdict;
        try (ProgressDisplay progress = new ProgressDisplay("bias-check", "frames")) {
            verdict = BiasCheck.run(data, limits, progress);
        }
        report.print(verdict, out -> out.print(TextReport.of(text -> BiasReport.tell(verdict, text))));
        if (page != null) {
            LoggerFactory.getLogger(BiasCheckCommand.class).info("Report: {}", page.write(verdict));
        }
        return verdict.passed() ? 0 : ErrorReporter.FAILED;
    }
}
