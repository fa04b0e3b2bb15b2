package org.shadowfarm.schema;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Checks all of one shard: its schema, its checksums, and that its values are possible. */
public final class ShardVerifier {
    /** The ways in which a shard can be unfit. */
    public enum Kind {
        /** The system refuses to read the file. It may well be sound. */
        UNREADABLE,
        /** The file is of a newer version, or is some other HDF5 file. It may well be sound. */
        UNSUPPORTED,
        /** The file is truncated, departs from the schema, or fails a checksum. */
        CORRUPT,
        /** The file is intact, but holds values that its definitions rule out. */
        OUT_OF_RANGE
    }

    /**
     * One thing that is wrong with a shard.
     *
     * @param kind what sort of thing
     * @param detail a phrase that names the dataset and the fault, but not the file
     */
    public record Problem(Kind kind, String detail) {}

    private ShardVerifier() {}

    /** The shard's problems, which are none if it is sound. It holds one frame in memory at a time. */
    public static List<Problem> verify(Path path) {
        List<Problem> problems = new ArrayList<>();
        try (Shard shard = Shard.open(path)) {
            shard.header().frames().forEach(frame -> verifyFrame(shard, frame, problems));
        } catch (ShardException e) {
            problems.add(problem(e));
        }
        return List.copyOf(problems);
    }

    private static void verifyFrame(Shard shard, int frame, List<Problem> problems) {
        Map<Field, Tensor> sound = new EnumMap<>(Field.class);
        try {
            Set<Field> fields = shard.fieldsOf(frame);
            fields.removeAll(shard.header().fields());
            fields.forEach(field -> problems.add(
                    new Problem(Kind.CORRUPT, Names.dataset(frame, field) + " is missing from the first frame")));
        } catch (ShardException e) {
            problems.add(problem(e));
            return;
        }
        for (Field field : shard.header().fields()) {
            try {
                sound.put(field, shard.read(frame, field));
            } catch (ShardException e) {
                problems.add(problem(e));
            }
        }
        ValueRanges.violations(frame, sound).forEach(detail -> problems.add(new Problem(Kind.OUT_OF_RANGE, detail)));
    }

    private static Problem problem(ShardException failure) {
        Kind kind = switch (failure.reason()) {
            case UNREADABLE -> Kind.UNREADABLE;
            case UNSUPPORTED -> Kind.UNSUPPORTED;
            case CORRUPT -> Kind.CORRUPT;
        };
        return new Problem(kind, failure.detail());
    }
}
