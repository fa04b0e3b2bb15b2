package org.shadowfarm.analysis.report;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.shadowfarm.common.AtomicFiles;
import org.shadowfarm.common.Folders;
import org.shadowfarm.common.IoErrors;
import org.shadowfarm.common.ShadowfarmException;

/** A folder that is given a page and its files. It replaces a page of its own kind, and nobody else's. */
public final class OutputFolder {
    public static final String PAGE = "index.html";

    private final Path folder;
    private final String signature;

    private OutputFolder(Path folder, String command) {
        this.folder = folder;
        this.signature = "<meta name=\"generator\" content=\"shadowfarm " + command + "\">";
    }

    /**
     * Makes the folder. Call it before the work, so that a bad path costs no time.
     *
     * @throws ShadowfarmException if it cannot be made, or has a page that this command did not write
     */
    public static OutputFolder claim(Path folder, String command) {
        OutputFolder output = new OutputFolder(folder, command);
        Path page = folder.resolve(PAGE);
        try {
            Folders.create(folder);
            if (Files.exists(page)
                    && !Files.readString(page, StandardCharsets.ISO_8859_1).contains(output.signature)) {
                throw ShadowfarmException.badInput(
                        page + " was not written by 'shadowfarm " + command + "', and stays. Choose another folder.");
            }
        } catch (IOException e) {
            throw ShadowfarmException.badInput("Cannot use " + folder + ": " + IoErrors.reason(e) + ".", e);
        }
        return output;
    }

    /** Writes a PNG file, and the folders above it. */
    public static void writePng(Path file, BufferedImage picture) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (var stream = new MemoryCacheImageOutputStream(bytes)) {
            ImageIO.write(picture, "png", stream);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        write(file, bytes.toByteArray());
    }

    public Path page() {
        return folder.resolve(PAGE);
    }

    public void write(String name, byte[] content) {
        write(folder.resolve(name), content);
    }

    void write(String name, BufferedImage picture) {
        writePng(folder.resolve(name), picture);
    }

    /** The element by which a later run knows the page as its own. */
    String signature() {
        return signature;
    }

    private static void write(Path file, byte[] content) {
        try {
            Folders.createFor(file);
            AtomicFiles.write(file, temporary -> Files.write(temporary, content));
        } catch (IOException e) {
            throw ShadowfarmException.failed(
                    "Cannot write " + file + ": " + IoErrors.reason(e) + ". Check the folder and its free space.", e);
        }
    }
}
