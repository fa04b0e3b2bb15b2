package org.shadowfarm.analysis.preview;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Headless Chromium from the PATH, with the viewer in it. Each action returns once the viewer has drawn. */
final class Browser implements AutoCloseable {
    /** Selenium warns that it has no DevTools bindings, which these tests do not use. */
    private static final Logger SELENIUM = Logger.getLogger("org.openqa.selenium");

    private final ChromeDriver driver;

    Browser() {
        SELENIUM.setLevel(Level.SEVERE);
        ChromeOptions options = new ChromeOptions()
                .setBinary(onPath("chromium"))
                .addArguments(
                        "--headless",
                        "--window-size=1280,900",
                        "--disable-gpu",
                        "--disable-quic",
                        "--disable-dev-shm-usage",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "ALL"));
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(onPath("chromedriver"))
                        .build(),
                options);
    }

    void open(URI page) {
        driver.get("about:blank");
        driver.get(page.toString());
        awaitPicture();
    }

    void click(String selector) {
        find(selector).click();
        awaitPicture();
    }

    void press(CharSequence... keys) {
        new Actions(driver).sendKeys(keys).perform();
        awaitPicture();
    }

    /** Moves the pointer to this far from the middle of the picture, and returns the probe's readings by label. */
    Map<?, ?> pointAt(int right, int down) {
        new Actions(driver).moveToElement(find("#stage"), right, down).perform();
        await("document.querySelectorAll('#probe div').length > 1");
        return (Map<?, ?>) driver.executeScript("return Object.fromEntries([...document.querySelectorAll('#probe div')]"
                + ".map(reading => [...reading.children].map(part => part.textContent)))");
    }

    void drag(String selector, int right) {
        new Actions(driver)
                .clickAndHold(find(selector))
                .moveByOffset(right, 0)
                .release()
                .perform();
    }

    /** What is on the canvas, as a hash. */
    int picture() {
        return String.valueOf(driver.executeScript("return document.getElementById('picture').toDataURL()"))
                .hashCode();
    }

    /** Red, green and blue at a share of the canvas's width, half way down. */
    List<Integer> colourAt(double across) {
        List<?> rgba = (List<?>) driver.executeScript("""
                const picture = document.getElementById('picture');
                const pixel = new OffscreenCanvas(1, 1).getContext('2d');
                pixel.drawImage(picture, -Math.floor(picture.width * arguments[0]), -Math.floor(picture.height / 2));
                return [...pixel.getImageData(0, 0, 1, 1).data];
                """, across);
        return rgba.stream()
                .limit(3)
                .map(channel -> ((Number) channel).intValue())
                .toList();
    }

    WebElement find(String selector) {
        return driver.findElement(By.cssSelector(selector));
    }

    Object evaluate(String expression) {
        return driver.executeScript("return " + expression);
    }

    /** What the console has said since the last call. */
    List<String> console() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .map(LogEntry::toString)
                .toList();
    }

    /** Gives up after the driver's time limit for scripts. */
    void await(String condition) {
        driver.executeAsyncScript(
                "const done = arguments[0]; const poll = () => (%s) ? done() : setTimeout(poll, 5); poll();"
                        .formatted(condition));
    }

    @Override
    public void close() {
        driver.quit();
    }

    private void awaitPicture() {
        await("document.body.getAttribute('aria-busy') === 'false'");
    }

    private static File onPath(String program) {
        var found = Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .map(folder -> Path.of(folder, program))
                .filter(Files::isExecutable)
                .findFirst();
        assertThat(found).as("%s on the PATH; 'make test' installs it", program).isPresent();
        return found.orElseThrow().toFile();
    }
}
