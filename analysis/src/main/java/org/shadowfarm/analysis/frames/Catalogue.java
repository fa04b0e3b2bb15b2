package org.shadowfarm.analysis.frames;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.shadowfarm.common.ShadowfarmException;
import org.shadowfarm.schema.DataSet;
import org.shadowfarm.schema.Field;
import org.shadowfarm.schema.Layout;
import org.shadowfarm.schema.ShardException;
import org.shadowfarm.schema.ShardFormat;
import org.shadowfarm.schema.ShardHeader;

/**
 * What a data set holds, from its shards' headers alone.
 *
 * @param root the folder or shard that was opened
 * @param sequences its trajectories, in the order of their paths
 * @param unreadable why each shard that cannot be opened cannot be
 */
public record Catalogue(Path root, List<Sequence> sequences, List<ShardException> unreadable) {
    /** Shards belong to one sequence if they agree in all of this. */
    private record Kind(
            Path folder,
            String scene,
            String sceneSha256,
            String trajectory,
            Layout layout,
            List<Float> sizes,
            Set<Field> fields) {}

    /**
     * Lists the training pairs in a folder or a shard, passing over predictions.
     *
     * @throws ShadowfarmException if there are neither training pairs nor damaged shards
     */
    public static Catalogue open(Path path) {
        return open(path, ShardFormat.SHARD, "training pairs, only predictions. Give the folder that 'generate' wrote");
    }

    static Catalogue open(Path path, ShardFormat format, String lack) {
        List<DataSet.Entry> shards = DataSet.open(path).shards();
        List<Optional<ShardException>> problems =
                shards.parallelStream().map(DataSet.Entry::problem).toList();
        Map<Kind, Sequence> sequences = new LinkedHashMap<>();
        List<ShardException> unreadable = new ArrayList<>();
        for (int i = 0; i < shards.size(); i++) {
            DataSet.Entry shard = shards.get(i);
            if (problems.get(i).isPresent()) {
                unreadable.add(problems.get(i).orElseThrow());
            } else if (shard.header().format() == format) {
                sequences
                        .computeIfAbsent(kindOf(shard), kind -> new Sequence(shard.header()))
                        .add(shard);
            }
        }
        if (sequences.isEmpty() && unreadable.isEmpty()) {
            throw ShadowfarmException.badInput(path + " holds no " + lack + ".");
        }
        return new Catalogue(path, List.copyOf(sequences.values()), List.copyOf(unreadable));
    }

    /** Every frame, sequence by sequence. */
    public List<FrameRef> frames() {
        return sequences.stream()
                .flatMap(sequence -> sequence.frames().stream())
                .toList();
    }

    /**
     * For figures that would be wrong if they left frames out.
     *
     * @throws ShardException for the first shard that cannot be opened
     */
    public Catalogue requireSound() {
        if (!unreadable.isEmpty()) {
            throw unreadable.get(0);
        }
        return this;
    }

    private static Kind kindOf(DataSet.Entry shard) {
        ShardHeader header = shard.header();
        return new Kind(
                shard.path().resolveSibling("."),
                header.metadata().scene(),
                header.metadata().sceneSha256(),
                header.metadata().trajectory(),
                header.layout(),
                header.sizes(),
                header.fields());
    }
}
