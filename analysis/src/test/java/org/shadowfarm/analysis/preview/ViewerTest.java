package org.shadowfarm.analysis.preview;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.shadowfarm.analysis.frames.FrameRef;
import org.shadowfarm.analysis.frames.Surface;
import org.shadowfarm.analysis.report.Pictures;
import org.shadowfarm.common.Progress;
import org.shadowfarm.schema.Field;
import org.shadowfarm.schema.Shard;

class ViewerTest {
    @TempDir
    static Path folder;

    private static Preview preview;
    private static ViewerServer server;
    private static Browser browser;

    @BeforeAll
    static void start() throws Exception {
        preview = Exhibit.in(folder);
        server = new ViewerServer(preview, 0);
        browser = new Browser();
    }

    @AfterAll
    static void stop() {
        server.close();
        browser.close();
    }

    @BeforeEach
    void openTheViewer() {
        browser.open(server.address());
    }

    @AfterEach
    void theConsoleIsClean() {
        assertThat(browser.console()).isEmpty();
    }

    @Test
    void everyLayerAndControlChangesThePicture() {
        List<Integer> pictures = new ArrayList<>(List.of(browser.picture()));
        Stream.of("network", "pcss", "difference", "ratio", "emitter-cosine", "camera-cosine", "depth", "raw", "biased")
                .forEach(layer -> {
                    browser.click("#layers .a[value='" + layer + "']");
                    pictures.add(browser.picture());
                });
        Stream.of("#views [value='1']", "#shade", "#layers .b[value='pcss']", "#modes [value='error']")
                .forEach(control -> {
                    browser.click(control);
                    pictures.add(browser.picture());
                });

        assertThat(pictures).doesNotHaveDuplicates();
    }

    @Test
    void everyKeyChangesThePicture() {
        List<Integer> pictures = new ArrayList<>(List.of(browser.picture()));
        Stream.<CharSequence>of(
                        Keys.ARROW_RIGHT,
                        ",",
                        Keys.ARROW_DOWN,
                        Keys.ARROW_DOWN,
                        "s",
                        "w",
                        "x",
                        "e",
                        "+",
                        "l",
                        "j",
                        Keys.PAGE_DOWN)
                .forEach(key -> {
                    browser.press(key);
                    pictures.add(browser.picture());
                });

        assertThat(pictures).doesNotHaveDuplicates();
        assertThat(browser.find("#frame-number").getText()).startsWith("Frame 7");
    }

    @Test
    void aProbedValueIsExactlyTheShards() {
        browser.press(Keys.ARROW_RIGHT, "v", "+");

        Map<?, ?> readings = browser.pointAt(170, -90);

        String[] pixel = readings.get("pixel").toString().split(", ", -1);
        int x = Integer.parseInt(pixel[0]);
        int y = Integer.parseInt(pixel[1]);
        double zoom = 2.0 * browser.find("#stage").getSize().getWidth() / 64;
        assertThat(List.of(x, y)).containsExactly((int) (32 + 170 / zoom), (int) (16 - 90 / zoom));
        try (Shard shard = Shard.open(folder.resolve("data/a/walk/1-2.h5"))) {
            assertThat(Float.parseFloat(readings.get("target").toString()))
                    .isEqualTo(shard.readFloats(2, Field.TARGETS).get(1, y, x));
            assertThat(Float.parseFloat(readings.get("z − z_f").toString()))
                    .isEqualTo(shard.readFloats(2, Field.FEATURES).get(1, 0, y, x));
        }
        assertThat(readings.get("network")).isEqualTo("0.75");
    }

    @Test
    void theOverlayIsBlueForMissingShadowAndRedForExcessAsInTheReports() {
        browser.click("#layers .a[value='network']");
        browser.press("e");
        List<Integer> darker = browser.colourAt(32.5 / 64);
        browser.press(Keys.ARROW_RIGHT);
        List<Integer> lighter = browser.colourAt(0.5 / 64);

        assertThat(darker.get(0)).isGreaterThan(darker.get(2) + 50);
        assertThat(lighter.get(2)).isGreaterThan(lighter.get(0) + 50);
        FrameRef frame = preview.frames().get(0);
        Surface surface = frame.surface();
        var report = Pictures.errors(surface, surface.map(pixel -> 0.25), frame.plane(Field.TARGETS, 1));
        assertThat(darker.get(1) - (report.getRGB(32, 16) >> 8 & 0xff)).isBetween(-3, 3);
    }

    @Test
    void theWipeFollowsADrag() {
        browser.click("#layers .b[value='network']");
        List<Integer> network = List.of(64, 64, 64);
        assertThat(browser.colourAt(0.6)).isEqualTo(network);

        browser.drag("#divider", 250);

        assertThat(browser.colourAt(0.6)).isNotEqualTo(network);
        assertThat(browser.colourAt(0.9)).isEqualTo(network);
    }

    @Test
    void damageIsAMessageAndPlayingGoesOnPastIt() {
        assertThat(browser.find("#problems").getText()).contains("4.h5 is damaged");
        browser.press(",", Keys.ARROW_LEFT);
        assertThat(browser.find("#message").getText()).contains("3.h5 is damaged");

        browser.click("#layers .a[value='depth']");
        assertThat(browser.find("#message").isDisplayed()).isFalse();
        browser.click("#layers .a[value='target']");
        browser.press(" ");
        browser.await("document.getElementById('frame-number').value.startsWith('Frame 2')");
    }

    @Test
    void aScenesNameStaysText() {
        assertThat(browser.find("#scene option").getText()).isEqualTo(Exhibit.SCENE);
        assertThat(browser.evaluate("document.title")).isEqualTo(Exhibit.SCENE + " · shadowfarm");
        assertThat(browser.evaluate("document.querySelectorAll('body script, body img').length"))
                .isEqualTo(0L);
    }

    @Test
    void theAddressLeadsBackToTheSamePicture() {
        browser.press(Keys.ARROW_RIGHT, Keys.ARROW_DOWN, ",");
        int picture = browser.picture();
        browser.await("location.hash.includes('size=0&')");

        browser.open(server.address().resolve(String.valueOf(browser.evaluate("location.hash"))));

        assertThat(browser.picture()).isEqualTo(picture);
    }

    @Test
    void theStaticCopyShowsTheSameFromDisk() throws Exception {
        browser.press(Keys.ARROW_RIGHT);
        int served = browser.picture();
        Path page = StaticCopy.write(preview, folder.resolve("a copy #1"), Progress.NONE);

        browser.open(page.toUri());
        browser.press(Keys.ARROW_RIGHT);

        assertThat(browser.picture()).isEqualTo(served);
        assertThat(Files.readString(page)).doesNotContain("http://", "https://");
    }

    @Test
    void aSmallerCopyLeavesNoImageOfAnEarlierOneBehind() throws Exception {
        Path copy = folder.resolve("copy");
        StaticCopy.write(preview.only(List.of(2)), copy, Progress.NONE);
        Path note = Files.writeString(copy.resolve("data/notes.txt"), "mine");

        browser.open(
                StaticCopy.write(preview.only(List.of(1)), copy, Progress.NONE).toUri());

        assertThat(browser.find("#frame-number").getText()).isEqualTo("Frame 1 (1 of 1)");
        assertThat(copy.resolve("data/0/2")).isEmptyDirectory();
        assertThat(note).exists();
    }
}
