package org.shadowfarm.generator;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.shadowfarm.schema.Shard;
import org.shadowfarm.schema.ShardException;
import org.shadowfarm.schema.ShardFormat;
import org.shadowfarm.schema.ShardWriter;

/**
 * Leaves each frame in one shard. Two workers on one task publish the same shard under the same name, which does no harm;
 * but one that is interrupted cuts its shard short, and then theirs overlap.
 *
 * <p>Every worker ranks the shards alike, and the better of two keeps what they share. What else the other holds is
 * published anew before it goes. So workers may do this at the same time, and may be killed at any point.
 */
final class Overlaps {
    private static final Comparator<SceneFolder.Stored> RANK = Comparator.comparing(
                    (SceneFolder.Stored shard) -> -shard.frames().size())
            .thenComparing(SceneFolder.Stored::path);

    private Overlaps() {}

    static void resolve(SceneFolder folder, String trajectory) {
        BitSet held = new BitSet();
        Set<Path> kept = new HashSet<>();
        for (SceneFolder.Stored shard :
                folder.shards(trajectory).stream().sorted(RANK).toList()) {
            List<Integer> own =
                    shard.frames().stream().filter(frame -> !held.get(frame)).toList();
            own.forEach(held::set);
            if (own.size() == shard.frames().size() || kept.contains(shard.path())) {
                continue;
            }
            try {
                while (!own.isEmpty()) {
                    FrameRun run = FrameRun.leading(own, own.size());
                    Path part = folder.pathOf(trajectory, run);
                    copy(shard.path(), run, part);
                    kept.add(part);
                    own = own.subList(run.frames().size(), own.size());
                }
            } catch (ShardException unreadable) {
                if (Files.exists(shard.path())) {
                    throw unreadable;
                }
                // Another worker is at it, and this listing is out of date.
                return;
            }
            SceneFolder.delete(shard.path());
        }
    }

    private static void copy(Path from, FrameRun frames, Path to) {
        try (Shard shard = Shard.open(from);
                ShardWriter writer = new ShardWriter(
                        to,
                        ShardFormat.SHARD,
                        shard.header().sizes(),
                        shard.header().metadata(),
                        Runnable::run)) {
            frames.frames().forEach(frame -> writer.add(shard.readFrame(frame)));
            writer.commit();
        }
    }
}
