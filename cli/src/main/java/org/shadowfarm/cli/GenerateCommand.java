package org.shadowfarm.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.shadowfarm.analysis.frames.Figures;
import org.shadowfarm.common.StopRequest;
import org.shadowfarm.generator.Assignment;
import org.shadowfarm.generator.Settings;
import org.shadowfarm.generator.Worker;
import org.shadowfarm.scenes.Scene;
import org.shadowfarm.slurm.Allocation;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "generate",
        description = "Render training pairs from a scene into HDF5 shards. Frames that are there already are skipped.",
        footer = {
            "  shadowfarm generate --frames 1:4 --resolution 256x128 --out out/first",
            "  shadowfarm generate room.blend --frames 1:96:2 --extras all --out data",
            "  shadowfarm generate sponza.obj.zip --random-views 200 --rescale 30 --out data"
        })
final class GenerateCommand implements Runnable {
    @Mixin
    SceneArgument source;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "DIR",
            description = "Shards go to DIR/<scene>/<trajectory>/.")
    Path out;

    @Mixin
    SettingOptions options;

    @Mixin
    Report report;

    record Result(String folder, List<Made> trajectories) {}

    record Made(String name, int framesRendered, int framesSkipped, long shadowRays, List<String> warnings) {}

    @Override
    public void run() {
        StopRequest stop = Signals.stopOnSignal();
        Settings settings = options.settings();
        Scene scene = source.open(settings);
        scene.notices()
                .forEach(
                        notice -> LoggerFactory.getLogger(GenerateCommand.class).warn("{}", notice));
        Path folder = out.resolve(scene.name());
        List<Assignment> assignments = Assignment.allOf(scene, settings, folder, "");
        long total = assignments.stream()
                .mapToLong(assignment -> assignment.missing().size())
                .sum();

        List<Made> made = new ArrayList<>();
        try (Worker worker = new Worker(Allocation.current().device(settings.device()), stop);
                ProgressDisplay display = new ProgressDisplay("generate", "frames")) {
            for (Assignment assignment : assignments) {
                long before = made.stream().mapToLong(Made::framesRendered).sum();
                Worker.Outcome outcome = worker.run(assignment, (done, of) -> display.update(before + done, total));
                made.add(new Made(
                        assignment.trajectory().name(),
                        outcome.rendered(),
                        outcome.skipped(),
                        outcome.shadowRays(),
                        outcome.warnings()));
            }
        }
        report.print(
                new Result(folder.toString(), made),
                text -> made.forEach(each -> text.printf(
                        "%s: %s%n", folder.resolve(each.name), summary(each.framesRendered, each.framesSkipped))));
    }

    static String summary(int rendered, int skipped) {
        return Figures.count(rendered, "frame") + " rendered" + (skipped == 0 ? "" : ", " + skipped + " there already");
    }
}
