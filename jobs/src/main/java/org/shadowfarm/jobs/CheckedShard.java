package org.shadowfarm.jobs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.shadowfarm.common.IoErrors;
import org.shadowfarm.common.ShadowfarmException;
import org.shadowfarm.jobs.Verdict.BadShard;
import org.shadowfarm.jobs.Verdict.Fault;
import org.shadowfarm.schema.DataSet;
import org.shadowfarm.schema.ShardHeader;
import org.shadowfarm.schema.ShardVerifier;

/** One shard after every byte of it has been read. */
sealed interface CheckedShard {
    /** The path is absolute. */
    record Sound(Path path, ShardHeader header) implements CheckedShard {
        Path folder() {
            return Objects.requireNonNull(path.getParent());
        }

        /** Null for a shard in the root folder. */
        @Nullable
        Path sceneFolder() {
            return folder().getParent();
        }
    }

    record Bad(Path path, Fault fault, List<String> details) implements CheckedShard {
        /** Setting aside renames the shard, where that is the remedy, so that it no longer counts as one. */
        BadShard report(boolean setAside) {
            return new BadShard(
                    path.toString(), fault, details, setAside && fault.needsRemaking() ? rename().toString() : null);
        }

        private Path rename() {
            Path aside = Path.of(path + ".bad");
            for (int copy = 2; Files.exists(aside, LinkOption.NOFOLLOW_LINKS); copy++) {
                aside = Path.of(path + ".bad" + copy);
            }
            try {
                return Files.move(path, aside);
            } catch (IOException e) {
                throw ShadowfarmException.failed("Cannot set " + path + " aside: " + IoErrors.reason(e) + ".", e);
            }
        }
    }

    static CheckedShard of(DataSet.Entry entry) {
        Path path = entry.path().toAbsolutePath().normalize();
        List<ShardVerifier.Problem> problems = ShardVerifier.verify(path);
        if (problems.isEmpty()) {
            return new Sound(path, entry.header());
        }
        Fault fault = switch (problems.get(0).kind()) {
            case CORRUPT -> Fault.DAMAGED;
            case OUT_OF_RANGE -> Fault.OUT_OF_RANGE;
            case UNREADABLE, UNSUPPORTED -> Fault.UNREADABLE;
        };
        return new Bad(
                path,
                fault,
                problems.stream().map(ShardVerifier.Problem::detail).toList());
    }
}
