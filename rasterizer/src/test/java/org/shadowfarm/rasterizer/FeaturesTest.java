package org.shadowfarm.rasterizer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.joml.Matrix4f;
import org.joml.Vector3f;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shadowfarm.gpuscene.GpuScene;
import org.shadowfarm.gpuscene.Props;
import org.shadowfarm.gpuscene.Resolution;
import org.shadowfarm.scenes.Camera;
import org.shadowfarm.scenes.Emitter;
import org.shadowfarm.scenes.Geometry;
import org.shadowfarm.scenes.Instance;
import org.shadowfarm.scenes.Lens;
import org.shadowfarm.scenes.Mesh;
import org.shadowfarm.scenes.View;
import org.shadowfarm.vulkan.Device;
import org.shadowfarm.vulkan.HostBuffer;
import org.shadowfarm.vulkan.TestDevice;

class FeaturesTest {
    @AutoClose
    private static final Device DEVICE = TestDevice.open();

    private static final int WIDTH = 16;
    private static final int HEIGHT = 8;

    private record Planes(float[] features, float[] distances, byte[] mask) {
        float feature(int channel, int pixel) {
            return features[channel * mask.length + pixel];
        }

        float distance(int channel, int pixel) {
            return distances[channel * mask.length + pixel];
        }
    }

    private static Planes render(Geometry geometry, View view, int width, int height) {
        RasterSettings settings = new RasterSettings(new Resolution(width, height), 1024, false, false);
        try (GpuScene scene = GpuScene.upload(DEVICE, geometry);
                Rasterizer rasterizer = Rasterizer.create(DEVICE, settings);
                HostBuffer host = HostBuffer.forReadBack(DEVICE, "mask", ((long) width * height + 3) & ~3)) {
            scene.update(geometry.poseAt(0), geometry.poseAt(0));
            Features features = rasterizer.render(scene, view, null);
            DEVICE.run(commands -> commands.copy(features.mask(), host));
            byte[] mask = new byte[width * height];
            host.bytes().get(mask);
            return new Planes(
                    features.features().readFloats(), features.distances().readFloats(), mask);
        }
    }

    @ParameterizedTest
    @ValueSource(floats = {1, -1})
    void aTiltedPlaneHasTheFeaturesOfItsEquationMirroredOrNot(float mirror) {
        Matrix4f tilt = new Matrix4f().rotationZ(0.3f).rotateX(0.2f);
        Vector3f normal = tilt.transformDirection(new Vector3f(0, 1, 0));
        Mesh flat = Props.floor();
        float[] down = {0, -1, 0, 0, -1, 0, 0, -1, 0, 0, -1, 0};
        Mesh withNormals = new Mesh("plane", flat.positions(), down, flat.indices(), null);
        Geometry geometry =
                Geometry.still(List.of(withNormals), List.of(new Instance(0, tilt.scale(2 * mirror, 3, 1))));
        Vector3f eye = new Vector3f(0, 3, 0);
        Vector3f light = new Vector3f(1, 5, 0.5f);
        View view = new View(
                new Camera(Props.lookingDown(eye.x, eye.y, eye.z), new Lens.Perspective(0.6f, 0.1f, 100, 0, 0)),
                new Emitter.Spot(Props.lookingDown(light.x, light.y, light.z), 0.8f));

        Planes planes = render(geometry, view, WIDTH, HEIGHT);

        float pixelWidth = 2 * (float) Math.tan(0.3) / HEIGHT;
        for (int pixel = 0; pixel < WIDTH * HEIGHT; pixel++) {
            int row = pixel / WIDTH;
            Vector3f ray = new Vector3f(
                    (pixel % WIDTH + 0.5f - WIDTH / 2f) * pixelWidth, -1, (row + 0.5f - HEIGHT / 2f) * pixelWidth);
            float depth = -normal.dot(eye) / normal.dot(ray);
            Vector3f toLight = new Vector3f(light).sub(new Vector3f(eye).fma(depth, ray));
            assertThat(planes.mask[pixel]).isOne();
            assertThat(planes.distance(0, pixel)).isCloseTo(depth, within(2e-3f));
            assertThat(planes.distance(1, pixel)).isCloseTo(toLight.length(), within(2e-3f));
            // A texel is a centimetre wide here.
            assertThat(planes.feature(0, pixel)).isCloseTo(0, within(0.01f));
            assertThat(planes.feature(1, pixel)).isCloseTo(1, within(0.002f));
            assertThat(planes.feature(2, pixel)).isCloseTo(normal.angleCos(toLight), within(1e-3f));
            assertThat(planes.feature(3, pixel)).isCloseTo(-normal.angleCos(ray) / depth, within(1e-3f));
        }
    }

    @Test
    void theShadowMapHoldsTheNearestSolidSurfaceAndHolesCutTheGBufferToo() {
        Geometry geometry = Props.still(Props.floor(), Props.striped(Props.plate(-1, 1, 1, -1, 1), 2));

        Planes planes = render(geometry, new View(Props.plan(1.5f, 0.25f), Props.bulb(0, 2, 0)), 8, 1);

        assertThat(Arrays.copyOfRange(planes.features, 8, 16))
                .containsExactly(new float[] {0.5f, 0.5f, 1, 1, 1, 0.5f, 1, 1}, within(0.005f));
        assertThat(Arrays.copyOf(planes.distances, 8))
                .containsExactly(new float[] {1.5f, 1.5f, 0.5f, 1.5f, 0.5f, 1.5f, 1.5f, 1.5f}, within(1e-4f));
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "1.57, 0", "3.14, 0", "-1.57, 0", "0, 1.57", "0, -1.57", "0.8, 0.6"})
    void aPointLightsMapCoversEveryDirection(float roll, float pitch) {
        Matrix4f turn = new Matrix4f().rotationZ(roll).rotateX(pitch);
        Geometry geometry = Props.still(
                Props.moved(Props.plate(-9, 9, -4, -9, 9), turn), Props.moved(Props.plate(-9, 0, -1, -9, 9), turn));
        Camera camera = new Camera(turn.mul(Props.lookingDown(0, -3, 0)), new Lens.Orthographic(0.5f, 0, 9, 0, 0));

        Planes planes = render(geometry, new View(camera, Props.bulb(0, 0, 0)), 2, 1);

        assertThat(planes.mask).containsExactly(1, 1);
        assertThat(new float[] {planes.feature(1, 0), planes.feature(1, 1)})
                .containsExactly(new float[] {0.25f, 1}, within(0.005f));
    }

    @Test
    void theMaskTellsSkyAndSurfaceOutsideTheFrustum() {
        Geometry rightHalf = Props.still(Props.plate(-1, 9, 0, -9, 9));
        View view = new View(Props.plan(1, 0.5f), new Emitter.Spot(Props.lookingDown(0, 1, 0), (float) Math.PI / 4));

        Planes planes = render(rightHalf, view, 4, 1);

        assertThat(planes.mask).containsExactly(0, 1, 1, 2);
        assertThat(IntStream.range(0, 4).mapToObj(channel -> planes.feature(channel, 0)))
                .containsExactly(0f, 1f, 0f, 0f);
        assertThat(List.of(planes.distance(0, 0), planes.distance(1, 0))).containsOnly(0f);
        assertThat(List.of(planes.feature(0, 3), planes.feature(1, 3))).containsExactly(0f, 1f);
    }
}
