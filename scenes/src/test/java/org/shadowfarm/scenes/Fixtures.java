package org.shadowfarm.scenes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import javax.imageio.ImageIO;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.joml.Vector3f;
import org.joml.Vector3fc;
import org.shadowfarm.common.ShadowfarmException;
import org.shadowfarm.scenes.probe.Prober;

/** What the tests of all formats share. */
final class Fixtures {
    private Fixtures() {}

    static Path write(Path folder, String name, byte[] content) throws IOException {
        Path file = folder.resolve(name);
        Files.createDirectories(file.getParent());
        return Files.write(file, content);
    }

    static Path write(Path folder, String name, String content) throws IOException {
        return write(folder, name, content.getBytes(StandardCharsets.UTF_8));
    }

    static Scene open(Path file) {
        return Scenes.open(file, SceneOptions.DEFAULT);
    }

    static SceneOptions randomViews(int count, long seed) {
        return new SceneOptions(null, null, null, null, null, count, seed, 2);
    }

    /** The corners of all triangles that are shown, in the world and in order. */
    static List<Vector3f> corners(Scene scene, int frame) {
        Pose pose = scene.geometry().poseAt(frame);
        List<Vector3f> corners = new ArrayList<>();
        for (Instance instance : pose.instances()) {
            Mesh mesh = pose.deformed()
                    .getOrDefault(instance.mesh(), scene.geometry().meshes().get(instance.mesh()));
            for (int i = 0; i < mesh.indices().length && !instance.isHidden(); i++) {
                int at = 3 * mesh.indices()[i];
                corners.add(instance.toWorld()
                        .transformPosition(
                                mesh.positions()[at],
                                mesh.positions()[at + 1],
                                mesh.positions()[at + 2],
                                new Vector3f()));
            }
        }
        return corners;
    }

    static void assertCorners(Scene scene, int frame, double... expected) {
        assertThat(corners(scene, frame).stream()
                        .flatMapToDouble(point -> DoubleStream.of(point.x, point.y, point.z))
                        .toArray())
                .containsExactly(expected, within(1e-5));
    }

    static void assertAt(Vector3fc point, double x, double y, double z) {
        assertThat(new double[] {point.x(), point.y(), point.z()})
                .containsExactly(new double[] {x, y, z}, within(1e-5));
    }

    /** The farthest that a point of either set is from the other set (Hausdorff's distance). */
    static double gap(List<Vector3f> these, List<Vector3f> those) {
        assertThat(these).isNotEmpty();
        assertThat(those).isNotEmpty();
        return Math.max(oneWayGap(these, those), oneWayGap(those, these));
    }

    private static double oneWayGap(List<Vector3f> from, List<Vector3f> to) {
        Vector3f[] targets = to.stream().distinct().toArray(Vector3f[]::new);
        double farthest = 0;
        for (Vector3f point : from.stream().distinct().toList()) {
            double nearest = Double.POSITIVE_INFINITY;
            for (int i = 0; i < targets.length && nearest > farthest; i++) {
                nearest = Math.min(nearest, point.distanceSquared(targets[i]));
            }
            farthest = Math.max(farthest, nearest);
        }
        return Math.sqrt(farthest);
    }

    /** Whether a ray along -Z through (x, y) meets anything. */
    static boolean isSolidAt(Scene scene, double x, double y) {
        return new Prober(scene.geometry(), 1)
                        .at(1)
                        .cast(new Vector3f((float) x, (float) y, 100), new Vector3f(0, 0, -1))
                != null;
    }

    /** Two by two texels, of which only the top left is opaque: by its alpha, or by being the only white one. */
    static byte[] cornerImage(String format, boolean inAlpha) throws IOException {
        BufferedImage image =
                new BufferedImage(2, 2, inAlpha ? BufferedImage.TYPE_INT_ARGB : BufferedImage.TYPE_3BYTE_BGR);
        image.setRGB(0, 0, inAlpha ? 0xFF000000 : 0xFFFFFFFF);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        assertThat(ImageIO.write(image, format, bytes)).isTrue();
        return bytes.toByteArray();
    }

    static void assertRefused(ThrowingCallable opening, String... words) {
        assertThatThrownBy(opening)
                .isInstanceOfSatisfying(
                        ShadowfarmException.class,
                        refusal -> assertThat(refusal.kind()).isEqualTo(ShadowfarmException.Kind.BAD_INPUT))
                .hasMessageContainingAll(words);
    }
}
