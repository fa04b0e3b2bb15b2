package org.shadowfarm.cli;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.stream.Collectors;
import org.shadowfarm.generator.Settings;
import org.shadowfarm.scenes.Inspection;
import org.shadowfarm.scenes.Scene;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "inspect",
        description = "Describe a scene, and find what would spoil its data. It needs no GPU.",
        footer = {
            "  shadowfarm inspect room.blend",
            "  shadowfarm inspect sponza.obj.zip --rescale 30 --random-views 8 --json"
        })
final class InspectCommand implements Runnable {
    @Mixin
    SceneArgument source;

    @Mixin
    SceneFlags flags;

    @Mixin
    Report report;

    @Override
    public void run() {
        Settings settings = flags.settings();
        Scene scene = source.open(settings);
        Inspection inspection = Inspection.of(scene, settings.hazardsIn(scene));
        report.print(inspection, text -> describe(inspection, text));
    }

    private static void describe(Inspection scene, PrintWriter text) {
        text.printf("Scene         %s%n", scene.name());
        text.printf("SHA-256       %s%n", scene.sha256());
        text.printf(
                "Triangles     %,d (meshes: %,d, instances: %,d)%n",
                scene.triangles(), scene.meshes(), scene.instances());
        text.printf(
                "Extent        %s m, from (%s) to (%s)%n",
                rounded(scene.extent(), " x "), rounded(scene.min(), ", "), rounded(scene.max(), ", "));
        text.printf("Frame rate    %s%n", rounded(scene.fps()));
        text.printf("Trajectories  %d%n", scene.trajectories().size());
        for (Inspection.Entry entry : scene.trajectories()) {
            boolean all = entry.framesChecked() > entry.lastFrame() - entry.firstFrame();
            text.printf(
                    "  %s: frames %d to %d%s%s%n",
                    entry.name(),
                    entry.firstFrame(),
                    entry.lastFrame(),
                    all ? "" : ", of which " + entry.framesChecked() + " were checked",
                    entry.warnings().isEmpty() ? ", no warnings" : "");
            entry.warnings().forEach(warning -> text.println("    Warning: " + warning));
        }
        scene.notices().forEach(notice -> text.println("Note: " + notice));
    }

    private static String rounded(List<Float> numbers, String separator) {
        return numbers.stream().map(InspectCommand::rounded).collect(Collectors.joining(separator));
    }

    private static String rounded(double number) {
        return BigDecimal.valueOf(number)
                .round(new MathContext(4))
                .stripTrailingZeros()
                .toPlainString();
    }
}
