package org.shadowfarm.analysis.preview;

import java.nio.file.Path;
import java.util.List;
import org.shadowfarm.analysis.report.OutputFolder;
import org.shadowfarm.common.Progress;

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
        progress.update(names.size(), names.size());
        return output.page();
    }
}
