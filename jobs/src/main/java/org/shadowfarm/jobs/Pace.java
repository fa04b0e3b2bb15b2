package org.shadowfarm.jobs;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.shadowfarm.generator.SceneFolder;

/** How fast a data set grows, by its shards' times. That takes in every worker, and every wait in the queue. */
public final class Pace {
    private static final int RECENT_SHARDS = 200;

    /** Shards this much older than the newest say nothing about the present run. */
    private static final Duration RECENT = Duration.ofHours(2);

    private record Published(long millis, int frames) {}

    private Pace() {}

    /** How long so many more frames will take. Empty until two recent shards are there to tell. */
    public static Optional<Duration> timeFor(long frames, List<SceneFolder.Stored> shards, Instant now) {
        List<Published> newestFirst = shards.stream()
                .map(shard -> new Published(
                        shard.path().toFile().lastModified(), shard.frames().size()))
                .sorted(Comparator.comparingLong(Published::millis).reversed())
                .limit(RECENT_SHARDS)
                .toList();
        List<Published> recent = newestFirst.stream()
                .filter(shard -> newestFirst.get(0).millis - shard.millis < RECENT.toMillis())
                .toList();
        if (recent.size() < 2 || now.toEpochMilli() - recent.get(0).millis > RECENT.toMillis()) {
            return Optional.empty();
        }
        // The oldest only starts the clock: the work on it came before.
        long made = recent.stream()
                .limit(recent.size() - 1)
                .mapToLong(Published::frames)
                .sum();
        long millis = Math.max(now.toEpochMilli(), recent.get(0).millis) - recent.get(recent.size() - 1).millis;
        return Optional.of(Duration.ofMillis(millis * frames / made));
    }
}
