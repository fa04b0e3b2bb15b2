package org.shadowfarm.schema;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DataSetTest {
    @TempDir
    Path folder;

    @Test
    void shardsAreGroupedByFolderWithoutHiddenOnes() throws IOException {
        Path root = folder.resolve(".cache");
        for (String name : new String[] {
            "b/walk/2.h5", "b/walk/1.h5", "a/pan/1.h5", ".aside/b/1.h5", "b/walk/.3.h5", "b/walk/notes.txt"
        }) {
            Files.createDirectories(root.resolve(name).getParent());
            Files.createFile(root.resolve(name));
        }
        Files.createSymbolicLink(root.resolve("a/up"), root);

        assertThat(DataSet.open(root).trajectories())
                .map(group -> group.scene() + " " + group.name() + " "
                        + group.shards().stream()
                                .map(shard -> shard.path().getFileName())
                                .toList())
                .containsExactly("a pan [1.h5]", "b walk [1.h5, 2.h5]");
    }

    @Test
    void aDamagedShardStaysListedBesideTheSoundOnes() throws IOException {
        Samples.write(folder.resolve("1.h5"), Samples.frame(5, Samples.TINY));
        Files.writeString(folder.resolve("2.h5"), "not HDF5");

        var shards = DataSet.open(folder).shards();

        assertThat(shards.get(0).problem()).isEmpty();
        assertThat(shards.get(0).header().frames()).containsExactly(5);
        assertThat(shards.get(1).problem().orElseThrow()).hasMessageContaining("2.h5 is damaged");
    }

    @Test
    void anEmptyOrMissingFolderIsAnErrorUnlessOnlyListed() {
        assertThatThrownBy(() -> DataSet.open(folder)).hasMessageContaining("holds no shards");
        assertThatThrownBy(() -> DataSet.open(folder.resolve("x"))).hasMessageContaining("no data set at");
        assertThat(DataSet.list(folder.resolve("x")).shards()).isEmpty();
    }
}
