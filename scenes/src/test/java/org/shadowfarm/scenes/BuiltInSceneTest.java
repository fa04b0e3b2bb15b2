package org.shadowfarm.scenes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.shadowfarm.scenes.Fixtures.corners;
import static org.shadowfarm.scenes.Fixtures.gap;
import static org.shadowfarm.scenes.Fixtures.open;
import static org.shadowfarm.scenes.Fixtures.randomViews;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BuiltInSceneTest {
    @Test
    void itHasSeveralTrajectoriesOfWhichNoFrameIsSpoiled() {
        Scene scene = Scenes.builtIn(SceneOptions.DEFAULT);
        Inspection inspection = Inspection.of(scene, new Hazards(scene.geometry(), 2, 0.25));

        assertThat(inspection.notices()).isEmpty();
        assertThat(inspection.trajectories()).hasSize(6).allSatisfy(entry -> {
            assertThat(List.of(entry.firstFrame(), entry.lastFrame(), entry.framesChecked()))
                    .containsExactly(1, 96, 96);
            assertThat(entry.warnings()).isEmpty();
        });
        assertThat(IntStream.range(0, inspection.instances()).filter(scene.geometry()::moves))
                .hasSize(4);
    }

    @Test
    void itsRandomViewsAreUseful() {
        RandomViewsTest.assertUseful(Scenes.builtIn(randomViews(3, 0)), 2);
    }

    @Test
    void theCommittedFileIsWhatItsScriptBuilds(@TempDir Path folder) throws Exception {
        Path rebuilt = folder.resolve("gallery.glb");
        BlenderScripts.run("blender/gallery.py", folder, rebuilt.toString());
        Scene fresh = open(rebuilt);
        Scene shipped = Scenes.builtIn(SceneOptions.DEFAULT);

        // Blender's versions differ in how they cut polygons and round edges, but not by millimetres.
        assertThat(gap(corners(fresh, 40), corners(shipped, 40))).isLessThan(0.005);
        for (int i = 0; i < 6; i++) {
            View view = fresh.trajectories().get(i).viewAt(40);
            View expected = shipped.trajectories().get(i).viewAt(40);
            assertThat(view.camera().toWorld().equals(expected.camera().toWorld(), 1e-4f))
                    .isTrue();
            assertThat(view.emitter().toWorld().equals(expected.emitter().toWorld(), 1e-4f))
                    .isTrue();
        }
    }
}
