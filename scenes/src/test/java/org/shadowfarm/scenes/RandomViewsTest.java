package org.shadowfarm.scenes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.shadowfarm.scenes.Fixtures.corners;
import static org.shadowfarm.scenes.Fixtures.randomViews;
import static org.shadowfarm.scenes.Fixtures.write;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shadowfarm.scenes.probe.Hit;
import org.shadowfarm.scenes.probe.Prober;
import org.shadowfarm.scenes.probe.Sight;
import org.shadowfarm.scenes.probe.World;

class RandomViewsTest {
    @TempDir
    Path folder;

    /** A hall of 12 x 4 x 8 m, modelled as one box, with six pillars and a table top. */
    private static Blocks hall() {
        Blocks hall = new Blocks().add(0, 2, 0, 6, 2, 4).add(0, 1, 0, 1, 0.05, 0.6);
        IntStream.range(0, 6).forEach(i -> hall.add(3.5 * (i % 3 - 1), 2, i < 3 ? -1.8 : 1.8, 0.3, 2, 0.3));
        return hall;
    }

    private Scene viewsOf(Blocks blocks, SceneOptions options) throws IOException {
        return Scenes.open(write(folder, "blocks.obj", blocks.obj()), options);
    }

    /** Judges with other rays than the search used. */
    static void assertUseful(Scene scene, float aspect) {
        Trajectory views = scene.trajectories().get(0);
        Prober prober = new Prober(scene.geometry(), 1);
        for (int frame = 1; frame <= views.lastFrame(); frame++) {
            World world = prober.at(frame);
            View view = views.viewAt(frame);
            Sight sight = Sight.of(world, view.camera(), aspect, 3000);
            List<Hit> seen = sight.hits();
            double dark = seen.stream()
                    .filter(hit -> world.lighting(hit, view.emitter().position()) != World.Lighting.LIT)
                    .count();

            assertThat(sight.coverage()).as("coverage of view " + frame).isGreaterThan(0.65);
            assertThat(dark / seen.size()).as("shadow in view " + frame).isBetween(0.1, 0.7);
            assertThat(seen).allMatch(hit -> view.emitter().covers(hit.point()));
            assertThat(world.touches(view.emitter().position(), 0.25)).isFalse();
            assertThat(views.continues(frame)).isFalse();
        }
    }

    @ParameterizedTest
    @ValueSource(floats = {2, 0.5f, 6})
    void aRoomIsSeenFromInside(float aspect) throws IOException {
        Scene scene = viewsOf(hall(), new SceneOptions(null, null, null, null, null, 6, 3, aspect));

        assertUseful(scene, aspect);
        assertThat(scene.notices()).isEmpty();
        for (int frame = 1; frame <= 6; frame++) {
            View view = scene.trajectories().get(0).viewAt(frame);
            assertThat(List.of(view.camera().position(), view.emitter().position()))
                    .allMatch(at -> Math.abs(at.x) < 6 && at.y > 0 && at.y < 4 && Math.abs(at.z) < 4)
                    .noneMatch(at ->
                            Math.abs(Math.abs(at.z) - 1.8) < 0.3 && Math.abs(Math.IEEEremainder(at.x, 3.5)) < 0.3);
        }
    }

    @Test
    void aRoomIsFoundBesideADistantBackdrop() throws IOException {
        Blocks hall = hall();
        IntStream.range(0, 16).forEach(i -> hall.add(0.6 * i - 4.5, 0.3, i % 2 == 0 ? 3 : -3, 0.1, 0.3, 0.1));
        Scene scene = viewsOf(hall.add(90, 20, 0, 1, 20, 60), randomViews(3, 0));

        assertUseful(scene, 2);
        assertThat(IntStream.rangeClosed(1, 3).mapToObj(scene.trajectories().get(0)::viewAt))
                .extracting(view -> view.camera().position())
                .allMatch(at -> Math.abs(at.x) < 6 && at.y < 4 && Math.abs(at.z) < 4);
    }

    @Test
    void aSolidIsSeenFromOutsideOnAFloorThatIsAdded() throws IOException {
        Scene scene = viewsOf(new Blocks().add(5, 8, 0, 1, 1, 1), randomViews(4, 0));

        assertUseful(scene, 2);
        assertThat(scene.notices()).singleElement().asString().contains("no floor");
        assertThat(corners(scene, 1).subList(36, 42)).allMatch(corner -> corner.y < 7 && corner.y > 6.999);
        assertThat(IntStream.rangeClosed(1, 4).mapToObj(scene.trajectories().get(0)::viewAt))
                .allMatch(view -> view.camera().position().distance(5, 8, 0) > 1.2);
    }

    @Test
    void aModelWithGroundOfItsOwnGetsNoFloor() throws IOException {
        Blocks yard = new Blocks()
                .add(0, -0.05, 0, 8, 0.05, 8)
                .add(0, 1.5, 0, 1, 1.5, 1)
                .add(3, 1, 2, 0.3, 1, 2);
        Scene scene = viewsOf(yard, randomViews(3, 0));

        assertUseful(scene, 2);
        assertThat(corners(scene, 1)).hasSize(3 * 36);
    }

    @Test
    void aModelThatCastsNoShadowSaysSo() throws IOException {
        Path plane = write(folder, "plane.obj", "v 0 0 0\nv 9 0 0\nv 9 0 9\nv 0 0 9\nf 1 2 3 4");

        assertThat(Scenes.open(plane, randomViews(1, 0)).notices())
                .singleElement()
                .asString()
                .contains("less than a fair share");
    }

    @Test
    void aViewDependsOnTheSeedAndItsNumberAlone() throws IOException {
        Trajectory few = viewsOf(hall(), randomViews(3, 7)).trajectories().get(0);
        Trajectory many = viewsOf(hall(), randomViews(900, 7)).trajectories().get(0);
        Trajectory other = viewsOf(hall(), randomViews(3, 8)).trajectories().get(0);

        assertThat(List.of(few.viewAt(1), few.viewAt(2), few.viewAt(3), other.viewAt(2), other.viewAt(3)))
                .doesNotHaveDuplicates();
        assertThat(many.viewAt(3)).isEqualTo(few.viewAt(3));
        assertThat(many.lastFrame()).isEqualTo(900);
    }
}
