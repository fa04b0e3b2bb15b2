package org.shadowfarm.scenes.input;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.file.PathUtils;
import org.shadowfarm.common.IoErrors;
import org.shadowfarm.common.ShadowfarmException;
import org.slf4j.LoggerFactory;

/** A private temporary folder, which is removed with all that is in it. */
public final class Scratch implements AutoCloseable {
    private final Path folder;

    public Scratch() {
        try {
            folder = Files.createTempDirectory("shadowfarm-scene-");
        } catch (IOException e) {
            throw unwritable(e);
        }
    }

    public Path folder() {
        return folder;
    }

    public static ShadowfarmException unwritable(IOException failure) {
        return ShadowfarmException.failed(
                "The temporary folder " + System.getProperty("java.io.tmpdir") + " cannot be written: "
                        + IoErrors.reason(failure)
                        + ". Name another, as in SHADOWFARM_JAVA_OPTS=-Djava.io.tmpdir=FOLDER.",
                failure);
    }

    @Override
    public void close() {
        try {
            PathUtils.deleteDirectory(folder);
        } catch (IOException e) {
            LoggerFactory.getLogger(Scratch.class).warn("{} cannot be removed: {}.", folder, IoErrors.reason(e));
        }
    }
}
