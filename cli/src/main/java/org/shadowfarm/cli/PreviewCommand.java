package org.shadowfarm.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shadowfarm.analysis.preview.ContactSheet;
import org.shadowfarm.analysis.preview.Preview;
import org.shadowfarm.analysis.preview.StaticCopy;
import org.shadowfarm.analysis.preview.ViewerServer;
import org.shadowfarm.common.ShadowfarmException;
import org.shadowfarm.common.StopRequest;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "preview",
        description =
                "Show a data set: in a viewer on 127.0.0.1, as a contact sheet, or as a copy of the viewer to share.",
        footer = {
            "  shadowfarm preview out/dataset",
            "  shadowfarm preview out/dataset --predictions out/predictions --png out/sheet.png",
            "  shadowfarm preview out/dataset --frames 1,5,9 --html out/viewer"
        })
final class PreviewCommand implements Callable<Integer> {
    private static final Logger LOG = LoggerFactory.getLogger(PreviewCommand.class);
    private static final int SHEET_FRAMES = 4;
    private static final int COPY_FRAMES = 24;

    @Parameters(paramLabel = "DATASET", description = "A folder of shards, or one shard.")
    Path dataset;

    @Option(names = "--predictions", paramLabel = "DIR", description = "Also show what 'infer' wrote.")
    @Nullable
    Path predictions;

    @Option(names = "--png", paramLabel = "FILE", description = "Write a contact sheet instead of serving.")
    @Nullable
    Path png;

    @Option(names = "--html", paramLabel = "DIR", description = "Write a static copy of the viewer instead of serving.")
    @Nullable
    Path html;

    @Option(names = "--frames", paramLabel = "N", split = ",", description = "Only the frames with these numbers.")
    List<Integer> frames = List.of();

    @Option(
            names = "--max-frames",
            paramLabel = "N",
            description = "At most this many, evenly spread (default without --frames: " + SHEET_FRAMES
                    + " on a sheet, " + COPY_FRAMES + " in a copy).")
    @Nullable
    Integer maxFrames;

    @Option(
            names = "--size",
            paramLabel = "SIZE",
            description = "The emitter size on the sheet (default: the largest).")
    @Nullable
    Float size;

    @Option(
            names = "--port",
            paramLabel = "N",
            description = "The viewer's port (default: " + ViewerServer.USUAL_PORT + ", or a free one).")
    @Nullable
    Integer port;

    @Mixin
    Report report;

    /** Where the preview is, how many of the set's frames it has, and what is damaged. */
    private record Result(String location, int frames, List<String> problems) {}

    @Override
    public Integer call() throws InterruptedException {
        refuseIf(png != null && html != null, "Give --png or --html, not both.");
        refuseIf(size != null && png == null, "--size is for --png. The viewer has every size.");
        refuseIf(
                port != null && (png != null || html != null),
                "--port is for the served viewer, not for --png or --html.");
        Preview whole = Preview.open(dataset, predictions);
        whole.problems().forEach(problem -> LOG.warn("{}", problem));
        if (png != null) {
            writeSheet(select(whole, SHEET_FRAMES), png);
        } else if (html != null) {
            writeCopy(select(whole, COPY_FRAMES), whole, html);
        } else {
            serve(select(whole, Integer.MAX_VALUE));
        }
        return 0;
    }

    private Preview select(Preview whole, int usualCount) {
        return frames.isEmpty()
                ? whole.atMost(Objects.requireNonNullElse(maxFrames, usualCount))
                : whole.only(frames).atMost(Objects.requireNonNullElse(maxFrames, Integer.MAX_VALUE));
    }

    private void writeSheet(Preview preview, Path file) {
        List<String> damaged;
        try (ProgressDisplay progress = new ProgressDisplay("preview", "frames")) {
            damaged = ContactSheet.write(preview, size, file, progress);
        }
        damaged.forEach(problem -> LOG.warn("{}", problem));
        print("Contact sheet", file, preview, damaged);
    }

    private void writeCopy(Preview preview, Preview whole, Path folder) {
        if (frames.isEmpty() && maxFrames == null && whole.frames().size() > COPY_FRAMES) {
            LOG.info(
                    "Copying {} of {} frames; --max-frames or --frames chooses others.",
                    COPY_FRAMES,
                    whole.frames().size());
        }
        Path page;
        try (ProgressDisplay progress = new ProgressDisplay("preview", "files")) {
            page = StaticCopy.write(preview, folder, progress);
        }
        print("Viewer", page, preview, List.of());
    }

    private void serve(Preview preview) throws InterruptedException {
        try (ViewerServer server = new ViewerServer(preview, port)) {
            StopRequest stop = Signals.stopOnSignal();
            print("Viewer", server.address(), preview, List.of());
            int number = server.address().getPort();
            LOG.info("Ctrl-C ends it. From another machine: ssh -N -L {}:127.0.0.1:{} THIS-HOST", number, number);
            while (!stop.isRequested()) {
                Thread.sleep(100);
            }
        }
    }

    private void print(String what, Object location, Preview preview, List<String> damaged) {
        List<String> problems =
                Stream.concat(preview.problems().stream(), damaged.stream()).toList();
        report.print(
                new Result(location.toString(), preview.frames().size(), problems),
                text -> text.println(what + ": " + location));
    }

    private static void refuseIf(boolean mistaken, String message) {
        if (mistaken) {
            throw ShadowfarmException.badInput(message);
        }
    }
}
