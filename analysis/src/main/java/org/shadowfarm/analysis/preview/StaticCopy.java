package org.shadowfarm.analysis.preview;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.shadowfarm.analysis.report.OutputFolder;
import org.shadowfarm.common.IoErrors;
import org.shadowfarm.common.Progress;
import org.shadowfarm.common.ShadowfarmException;

/** The viewer with its data as a folder of files, which opens from disk or from any web server. */
public final class StaticCopy {
    private StaticCopy() {}

    /** Writes the folder, and returns its page. Progress counts files. */
    public static Path write(Preview preview, Path folder, Progress progress) {
        OutputFolder output = OutputFolder.claim(folder, "preview");
        Site site = new Site(preview);
        List<String> names = site.names();
        for (int done = 0; done < names.size(); done++) {
            progress.update(done, names.size());
            output.write(names.get(done), site.file(names.get(done)).orElseThrow());
        }
        removeLeftovers(folder, Set.copyOf(names));
        progress.update(names.size(), names.size());
        return output.page();
    }

    /** Images of an earlier copy would be shared along with this one, unseen. */
    private static void removeLeftovers(Path folder, Set<String> current) {
        try (Stream<Path> files = Files.walk(folder.resolve("data"))) {
            for (Path file : files.toList()) {
                String name = folder.relativize(file).toString();
                if (Site.isImage(name) && !current.contains(name)) {
                    Files.delete(file);
                }
            }
        } catch (IOException e) {
            throw ShadowfarmException.failed(
                    "Cannot remove an earlier copy's images from " + folder + ": " + IoErrors.reason(e) + ".", e);
        }
    }
}
