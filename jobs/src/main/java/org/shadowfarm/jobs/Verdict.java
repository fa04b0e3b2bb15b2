package org.shadowfarm.jobs;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonValue;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What {@link Verifier} found in a data set.
 *
 * @param frames those in sound shards, each counted once
 * @param planned whether there was a plan to find gaps against
 * @param notes what is worth knowing, and no fault
 */
public record Verdict(
        int shards,
        long frames,
        boolean planned,
        List<BadShard> badShards,
        List<Gap> gaps,
        List<Duplicate> duplicates,
        List<String> notes) {
    /** What is wrong with a shard. */
    public enum Fault {
        /** It is truncated, departs from the schema, or fails a checksum. */
        DAMAGED,
        /** It holds values that the definitions rule out. */
        OUT_OF_RANGE,
        /** Its name or its folder promises other frames than it holds. */
        MISPLACED,
        /** It was made from another scene or with other settings than the plan, or than its neighbours. */
        MISMATCHED,
        /** It is out of reach, of a newer format, or some other HDF5 file. */
        UNREADABLE;

        /** Whether setting aside is the remedy. A shard with another fault may well be someone's sound data. */
        public boolean needsRemaking() {
            return this != MISMATCHED && this != UNREADABLE;
        }

        @JsonValue
        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', ' ');
        }
    }

    /** A shard that must not be trained on; {@code setAsideAs} is its new name, if it was given one. */
    public record BadShard(
            String file,
            Fault fault,
            List<String> details,
            @Nullable String setAsideAs) {}

    /** Planned frames, written as for {@code --frames}, that no sound shard in a folder holds. */
    public record Gap(String folder, String frames) {}

    /** Frames that a shard shares with another. */
    public record Duplicate(String file, String other, String frames) {}

    /** Whether the data set is fit to train on. */
    @JsonProperty
    public boolean passed() {
        return badShards.isEmpty() && gaps.isEmpty() && duplicates.isEmpty();
    }
}
