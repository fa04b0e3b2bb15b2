package org.shadowfarm.analysis.preview;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.image.BufferedImage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shadowfarm.analysis.Frames;
import org.shadowfarm.analysis.frames.FrameRef;
import org.shadowfarm.analysis.frames.Surface;
import org.shadowfarm.analysis.report.Pictures;
import org.shadowfarm.common.Progress;
import org.shadowfarm.schema.Field;
import org.shadowfarm.schema.Layout;

class ContactSheetTest {
    @TempDir
    Path folder;

    @Test
    void theColumnsAreShadowMapNetworkAndTargetAtTheChosenSize() throws Exception {
        Layout layout = new Layout(1, 2, 32, 64);
        List<Float> sizes = List.of(1f, 3f);
        Frames.write(
                folder.resolve("a.h5"),
                "room",
                sizes,
                Frames.with(Frames.wall(1, layout), Field.TARGETS, (size, x, y) -> size / 8.0));
        Frames.write(
                folder.resolve("p.h5"), "room", sizes, Frames.predictions(1, layout, (size, x, y) -> 0.5 + size / 8.0));
        Preview preview = Preview.open(folder, folder);
        Path file = folder.resolve("new/sheet.png");

        ContactSheet.write(preview, 1f, file, Progress.NONE);

        BufferedImage sheet = ImageIO.read(file.toFile());
        Surface surface = preview.frames().get(0).surface();
        double[] visibilities = {1, 0.5, 0};
        for (int column = 0; column < 3; column++) {
            double visibility = visibilities[column];
            assertThat(sheet.getRGB(sheet.getWidth() * (2 * column + 1) / 6, 200))
                    .isEqualTo(Pictures.shaded(surface, surface.map(pixel -> visibility))
                            .getRGB(0, 0));
        }
    }

    @Test
    void aDamagedFrameIsNamedAndTheOthersAreDrawn() throws Exception {
        Exhibit.in(folder);
        Preview preview = Preview.open(folder.resolve("data/a"), null);
        Path file = folder.resolve("sheet.png");

        assertThat(ContactSheet.write(preview, null, file, Progress.NONE))
                .singleElement()
                .asString()
                .contains("3.h5");
        assertThat(ImageIO.read(file.toFile()).getHeight()).isBetween(2 * 256, 3 * 256);
    }

    @Test
    void framesAreSpreadFromFirstToLast() throws Exception {
        assertThat(Exhibit.in(folder).atMost(2).frames())
                .extracting(FrameRef::number)
                .containsExactly(1, 7);
    }

    @Test
    void mistakesAreNamedAndOverwriteNothing() throws Exception {
        Preview preview = Exhibit.in(folder);
        Path shard = folder.resolve("data/a/walk/1-2.h5");
        Path page = Files.writeString(folder.resolve("index.html"), "mine");

        assertThatThrownBy(() -> ContactSheet.write(preview, null, shard, Progress.NONE))
                .hasMessageContaining("ends in .png");
        assertThatThrownBy(() -> ContactSheet.write(preview, 4f, folder.resolve("a.png"), Progress.NONE))
                .hasMessageContaining("[0, 2.5]");
        assertThatThrownBy(() -> preview.only(List.of(5))).hasMessageContaining("no frame 5");
        assertThatThrownBy(() -> Preview.open(folder.resolve("predictions"), null))
                .hasMessageContaining("only predictions");
        assertThatThrownBy(() -> StaticCopy.write(preview, folder, Progress.NONE))
                .hasMessageContaining("and stays");
        assertThat(page).hasContent("mine");
    }
}
