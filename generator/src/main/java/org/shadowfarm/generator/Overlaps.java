package org.shadowfarm.generator;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.shadowfarm.schema.Shard;
import org.shadowfarm.schema.ShardException;
import org.shadowfarm.schema.ShardFormat;
import org.shadowfarm.schema.ShardWriter;

/**
 * Leaves each frame in one shard. Two workers on one task publish the same shard under the same name, which does no harm;
 * but one that is interrupted cuts its shard short, and then theirs overlap.
 *
 * <p>Of two shards the shorter keeps what they share. What else the longer holds is published anew, in shorter shards,
 * before it goes. A shard thus only ever gives way to shards that outrank it, so the highest-ranking one that has held a
 * frame is never removed: not if workers do this at the same time, nor if their listings are stale or they are killed.
 */
final class Overlaps {
    private static final Comparator<SceneFolder.Stored> RANK = Comparator.comparing(
                    (SceneFolder.Stored shard) -> shard.frames().size())
            .thenComparing(SceneFolder.Stored::path);

    /** A round can leave overlaps only if another worker changes the folder meanwhile, and that one looks again too. */
    private static final int MAX_ROUNDS = 4;

    private Overlaps() {}

    static void resolve(SceneFolder folder, String trajectory) {
        for (int round = 0; round < MAX_ROUNDS; round++) {
            if (!resolve(folder, trajectory, folder.shards(trajectory))) {
                return;
            }
        }
    }

    /** Acts on one listing, and tells whether it had overlaps. */
    static boolean resolve(SceneFolder folder, String trajectory, List<SceneFolder.Stored> listing) {
        BitSet held = new BitSet();
        boolean overlapped = false;
        for (SceneFolder.Stored shard : listing.stream().sorted(RANK).toList()) {
            List<Integer> own =
                    shard.frames().stream().filter(frame -> !held.get(frame)).toList();
            own.forEach(held::set);
            if (own.size() < shard.frames().size()) {
                overlapped = true;
                cutDown(folder, trajectory, shard.path(), own);
            }
        }
        return overlapped;
    }

    private static void cutDown(SceneFolder folder, String trajectory, Path shard, List<Integer> kept) {
        try {
            FrameRun.split(kept, kept.size()).forEach(run -> copy(shard, run, folder.pathOf(trajectory, run)));
        } catch (ShardException unreadable) {
            // If it is gone, another worker has cut it down already.
            if (Files.exists(shard)) {
                throw SceneFolder.unfit(unreadable);
            }
            return;
        }
        SceneFolder.delete(shard);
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
