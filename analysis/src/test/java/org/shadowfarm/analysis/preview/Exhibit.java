package org.shadowfarm.analysis.preview;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.shadowfarm.analysis.Frames;
import org.shadowfarm.schema.Field;
import org.shadowfarm.schema.Frame;
import org.shadowfarm.schema.Layout;

/** A data set with everything that a preview must cope with. Its frames, sizes, views and layers all look different. */
final class Exhibit {
    static final String SCENE = "<script>document.title='lost'</script><img src=x>";
    static final Layout LAYOUT = new Layout(2, 2, 32, 64);
    static final List<Float> SIZES = List.of(0f, 2.5f);

    private Exhibit() {}

    /** Frames 1 and 2 are sound and predicted, 3 has a damaged target and 4 is lost. A second scene has frame 7. */
    static Preview in(Path folder) throws IOException {
        Path walk = folder.resolve("data/a/walk");
        Frames.write(walk.resolve("1-2.h5"), SCENE, SIZES, frame(1), frame(2));
        Frames.damageTargets(Frames.write(walk.resolve("3.h5"), SCENE, SIZES, frame(3)));
        Files.writeString(walk.resolve("4.h5"), "lost");
        Frames.write(folder.resolve("data/b/walk/7.h5"), "hall", List.of(1f), Frames.wall(7, new Layout(1, 1, 8, 8)));
        Frames.write(
                folder.resolve("predictions/p.h5"),
                SCENE,
                SIZES,
                Frames.predictions(1, LAYOUT, (size, x, y) -> 0.25),
                Frames.predictions(2, LAYOUT, (size, x, y) -> 0.75));
        return Preview.open(folder.resolve("data"), folder.resolve("predictions"));
    }

    private static Frame frame(int number) {
        Frame frame = Frames.with(
                Frames.wall(number, LAYOUT),
                Field.TARGETS,
                (size, x, y) -> (x + 0.37 * y) / 200 + 0.1 * number + 0.2 * size);
        frame = Frames.with(frame, Field.BASELINE_PCSS, (size, x, y) -> y / 32.0);
        return Frames.with(frame, Field.FEATURES, (image, x, y) -> {
            double difference = -0.001 * (x + 8 * (image >> 2));
            return new double[] {difference, 1 + difference / Frames.DISTANCE, 1 - y / 64.0, 0.25}[image % 4];
        });
    }
}
