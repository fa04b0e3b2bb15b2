package org.shadowfarm.jobs;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.shadowfarm.common.AtomicFiles;
import org.shadowfarm.common.Folders;
import org.shadowfarm.common.IoErrors;
import org.shadowfarm.common.Json;
import org.shadowfarm.common.ShadowfarmException;

/** The farm's own records on disk. Each is whole or absent. */
public final class JsonFiles {
    private JsonFiles() {}

    /** Makes the file's folder too. */
    public static void write(Path file, Object record) {
        try {
            Folders.createFor(file);
            AtomicFiles.writeString(file, Json.write(record) + "\n");
        } catch (IOException e) {
            throw ShadowfarmException.failed(
                    "Cannot write " + file + ": " + IoErrors.reason(e) + ". Check the folder and its free space.", e);
        }
    }

    /** Refuses a file that {@link #write} did not make from a record of this type. */
    public static <T> T read(Path file, Class<T> type) {
        try {
            T record = Json.MAPPER.readValue(Files.readAllBytes(file), type);
            if (record == null) {
                throw ShadowfarmException.badInput(damaged(file));
            }
            return record;
        } catch (JsonProcessingException e) {
            throw ShadowfarmException.badInput(damaged(file), e);
        } catch (IOException e) {
            throw ShadowfarmException.badInput("Cannot read " + file + ": " + IoErrors.reason(e) + ".", e);
        }
    }

    private static String damaged(Path file) {
        return file
                + " is damaged, or this version of shadowfarm did not write it. Remove it, and run or submit the job again.";
    }
}
