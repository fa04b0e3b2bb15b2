package org.shadowfarm.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.shadowfarm.analysis.frames.Catalogue;
import org.shadowfarm.analysis.penumbra.PenumbraReport;
import org.shadowfarm.analysis.penumbra.Penumbrae;
import org.shadowfarm.analysis.report.TextReport;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "penumbra",
        description = "Estimate how wide the penumbrae are on screen, and recommend a network depth.",
        footer = {
            "  shadowfarm generate --frames 1:96:16 --spp 8 --extras occluders --out out/survey",
            "  shadowfarm penumbra out/survey --report out/penumbra"
        })
final class PenumbraCommand implements Runnable {
    @Parameters(paramLabel = "DATASET", description = "A folder of shards, or one shard, with the occluders extra.")
    Path dataset;

    @Option(names = "--report", paramLabel = "DIR", description = "Also write a page with the histograms.")
    @Nullable
    Path reportFolder;

    @Mixin
    Report report;

    @Override
    public void run() {
        Catalogue data = Catalogue.open(dataset);
        PenumbraReport page = reportFolder == null ? null : new PenumbraReport(reportFolder);
        Penumbrae result;
        try (ProgressDisplay progress = new ProgressDisplay("penumbra", "frames")) {
            result = Penumbrae.measure(data, progress);
        }
        report.print(result, out -> out.print(TextReport.of(text -> PenumbraReport.tell(result, text))));
        if (page != null) {
            LoggerFactory.getLogger(PenumbraCommand.class).info("Report: {}", page.write(result));
        }
    }
}
