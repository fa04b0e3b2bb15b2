package org.shadowfarm.cli;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.shadowfarm.analysis.frames.Figures;
import org.shadowfarm.common.ShadowfarmException;
import org.shadowfarm.common.StopRequest;
import org.shadowfarm.jobs.PlanFile;
import org.shadowfarm.jobs.Verdict;
import org.shadowfarm.jobs.Verifier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "verify",
        description = "Read a whole data set, and check its schema, checksums and value ranges, that its shards go"
                + " together, and that no frame is missing or there twice.",
        footer = {"  shadowfarm verify dataset", "  shadowfarm verify job.toml --set-aside"})
final class VerifyCommand implements Runnable {
    private static final int DETAILS_PER_SHARD = 3;

    @Parameters(
            paramLabel = "DATASET",
            description = "A folder or a shard; or a job file or saved plan, for its output folder.")
    Path dataSet;

    @Option(
            names = "--set-aside",
            description = "Rename damaged shards to *.h5.bad, so that the next run makes their frames again.")
    boolean setAside;

    @Mixin
    Report report;

    @Override
    public void run() {
        Verifier verifier = verifier();
        Verdict verdict;
        try (ProgressDisplay display = new ProgressDisplay("verify", "shards")) {
            verdict = verifier.verify(setAside, display);
        }
        report.print(verdict, text -> print(verdict, text));
        if (!verdict.passed()) {
            throw ShadowfarmException.failed(failure(verdict));
        }
    }

    private Verifier verifier() {
        if (!Files.isDirectory(dataSet) && PlanFile.isOne(dataSet)) {
            return Verifier.of(PlanFile.read(dataSet));
        }
        if (!Files.isDirectory(dataSet) && dataSet.toString().endsWith(".toml")) {
            return Verifier.of(Jobs.plan(Jobs.read(dataSet), new StopRequest()));
        }
        return Verifier.of(dataSet);
    }

    private static void print(Verdict verdict, PrintWriter text) {
        for (Verdict.BadShard shard : verdict.badShards()) {
            text.printf("%s: %s%s%n", shard.fault(), shard.file(), shard.setAsideAs() == null ? "" : " (set aside)");
            shard.details().stream().limit(DETAILS_PER_SHARD).forEach(detail -> text.println("    " + detail));
            if (shard.details().size() > DETAILS_PER_SHARD) {
                text.printf("    and %d more%n", shard.details().size() - DETAILS_PER_SHARD);
            }
        }
        verdict.duplicates()
                .forEach(twice -> text.printf(
                        "duplicate: %s%n    shares frames %s with %s%n", twice.file(), twice.frames(), twice.other()));
        verdict.gaps().forEach(gap -> text.printf("gap: %s lacks frames %s%n", gap.folder(), gap.frames()));
        verdict.notes().forEach(text::println);
        text.printf(
                "%s: %s with %s. %s%n",
                verdict.passed() ? "Passed" : "Failed",
                Figures.count(verdict.shards(), "shard"),
                Figures.count(verdict.frames(), "sound frame"),
                verdict.planned() ? "Checked against the plan." : "With no job's plan at hand, gaps cannot be told.");
    }

    private String failure(Verdict verdict) {
        List<String> sentences = new ArrayList<>(List.of("The data set has %s, %s and %s."
                .formatted(
                        Figures.count(verdict.badShards().size(), "bad shard"),
                        Figures.count(verdict.gaps().size(), "gap"),
                        Figures.count(verdict.duplicates().size(), "duplicate"))));
        if (!setAside
                && verdict.badShards().stream().anyMatch(shard -> shard.fault().needsRemaking())) {
            sentences.add("'shadowfarm verify --set-aside' takes out the damaged ones.");
        }
        if (verdict.badShards().stream().anyMatch(shard -> !shard.fault().needsRemaking())) {
            sentences.add("Mismatched and unreadable shards may be sound, so they are left for you to move.");
        }
        sentences.add("Running or submitting the job again fills gaps and removes duplicates.");
        return String.join(" ", sentences);
    }
}
