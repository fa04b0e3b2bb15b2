package org.shadowfarm.analysis.preview;

import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shadowfarm.analysis.frames.DepthComparison;
import org.shadowfarm.analysis.frames.Figures;
import org.shadowfarm.analysis.frames.FrameRef;
import org.shadowfarm.analysis.frames.Plane;
import org.shadowfarm.analysis.frames.Sequence;
import org.shadowfarm.analysis.frames.Surface;
import org.shadowfarm.analysis.report.Crops;
import org.shadowfarm.analysis.report.OutputFolder;
import org.shadowfarm.analysis.report.Pictures;
import org.shadowfarm.analysis.report.Sheet;
import org.shadowfarm.common.Progress;
import org.shadowfarm.common.ShadowfarmException;
import org.shadowfarm.schema.Crop;
import org.shadowfarm.schema.Field;
import org.shadowfarm.schema.ShardException;

/**
 * Frames in rows of three pictures: the shadow map, the network and the ray-traced reference. Without predictions the
 * hard ray-traced shadow takes the network's place.
 */
public final class ContactSheet {
    /** Taller than this, a sheet is of no use, and viewers refuse it. */
    private static final int MOST_FRAMES = 100;

    /** With no more frames than this, each gets a close-up too. */
    private static final int FRAMES_WITH_CLOSE_UPS = 2;

    private static final int COLUMN_WIDTH = 512;

    private final Preview preview;
    private final @Nullable Float size;
    private final boolean predicted;
    private final Sheet sheet;

    private ContactSheet(Preview preview, @Nullable Float size) {
        this.preview = preview;
        this.size = size;
        this.predicted =
                preview.frames().stream().anyMatch(frame -> predictions(frame).isPresent());
        this.sheet = new Sheet(
                predicted
                        ? List.of("Shadow map", "Network", "Ray-traced reference")
                        : List.of("Shadow map", "Ray-traced, smallest emitter", "Ray-traced reference"),
                COLUMN_WIDTH);
    }

    /**
     * Writes the sheet as a PNG. A frame whose pixels are damaged gets a line that says so.
     *
     * @param size the emitter size to show; null for the largest
     * @return a sentence for each damaged frame
     */
    public static List<String> write(Preview preview, @Nullable Float size, Path file, Progress progress) {
        if (!file.toString().toLowerCase(Locale.ROOT).endsWith(".png")) {
            throw ShadowfarmException.badInput(
                    "The contact sheet is a PNG: give --png a name that ends in .png, not " + file + ".");
        }
        List<FrameRef> frames = preview.frames();
        if (frames.size() > MOST_FRAMES) {
            throw ShadowfarmException.badInput("A contact sheet holds at most %d frames, not %d. Lower --max-frames."
                    .formatted(MOST_FRAMES, frames.size()));
        }
        ContactSheet contacts = new ContactSheet(preview, size);
        List<String> damaged = new ArrayList<>();
        for (int done = 0; done < frames.size(); done++) {
            progress.update(done, frames.size());
            try {
                contacts.add(frames.get(done));
            } catch (ShardException e) {
                damaged.add(e.getMessage());
                contacts.sheet.caption(frames.get(done).name() + " cannot be shown: " + e.detail() + ".");
            }
        }
        progress.update(frames.size(), frames.size());
        OutputFolder.writePng(file, contacts.sheet.toPicture());
        return damaged;
    }

    private void add(FrameRef frame) {
        Sequence sequence = frame.sequence();
        Optional<Sequence> network = predictions(frame);
        if (predicted && network.isEmpty()) {
            sheet.caption(frame.name() + " has no prediction.");
            return;
        }
        float shown = choose(frame, network.map(Sequence::sizes).orElse(sequence.sizes()));
        Surface surface = frame.surface();
        Plane target = visibility(frame, Field.TARGETS, shown);
        Plane middle = network.map(each -> visibility(each.frame(frame.number()), Field.PREDICTIONS, shown))
                .orElseGet(() -> visibility(frame, Field.TARGETS, Collections.min(sequence.sizes())));
        Plane shadowMap = new DepthComparison(surface).visibility();
        List<BufferedImage> pictures = Stream.of(shadowMap, middle, target)
                .map(shadow -> Pictures.shaded(surface, shadow))
                .toList();
        if (preview.frames().size() <= FRAMES_WITH_CLOSE_UPS) {
            Crop crop = Crops.richest(surface, target, surface.width() / 3, surface.height() / 3);
            sheet.row(pictures, List.of(crop));
            sheet.row(
                    pictures.stream().map(picture -> Sheet.crop(picture, crop)).toList());
        } else {
            sheet.row(pictures);
        }
        String place = frame.name() + ", size " + Figures.plain(shown);
        if (predicted) {
            sheet.captions(List.of(error(surface, shadowMap, target), error(surface, middle, target), place));
        } else {
            sheet.caption(place);
        }
    }

    private Optional<Sequence> predictions(FrameRef frame) {
        return preview.predictionsFor(frame.sequence())
                .filter(each -> each.numbers().contains(frame.number()));
    }

    /** The size that was asked for, or the largest that all three pictures have. */
    private float choose(FrameRef frame, List<Float> others) {
        List<Float> common =
                frame.sequence().sizes().stream().filter(others::contains).toList();
        if (common.isEmpty()) {
            throw ShadowfarmException.badInput("The predictions for " + frame.name()
                    + " are at sizes that have no targets. Run 'shadowfarm infer' without --sizes.");
        }
        if (size != null && !common.contains(size)) {
            throw ShadowfarmException.badInput("%s cannot be shown at size %s. Choose --size from %s."
                    .formatted(
                            frame.name(),
                            size,
                            common.stream().map(Figures::plain).toList()));
        }
        return size == null ? Collections.max(common) : size;
    }

    private static Plane visibility(FrameRef frame, Field field, float size) {
        return frame.plane(field, frame.sequence().sizes().indexOf(size));
    }

    private static String error(Surface surface, Plane shadow, Plane target) {
        return surface.valid().mapToDouble(pixel -> Math.pow(shadow.at(pixel) - target.at(pixel), 2)).average().stream()
                .mapToObj(mse -> "MSE " + Figures.fixed(mse, 4))
                .findAny()
                .orElse("No valid pixel");
    }
}
