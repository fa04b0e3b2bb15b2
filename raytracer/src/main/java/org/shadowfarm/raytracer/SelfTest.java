package org.shadowfarm.raytracer;

import java.util.List;
import org.joml.Matrix4f;
import org.shadowfarm.common.ShadowfarmException;
import org.shadowfarm.common.StageTimes;
import org.shadowfarm.common.StopRequest;
import org.shadowfarm.gpuscene.GpuScene;
import org.shadowfarm.gpuscene.Resolution;
import org.shadowfarm.scenes.Camera;
import org.shadowfarm.scenes.Emitter;
import org.shadowfarm.scenes.Geometry;
import org.shadowfarm.scenes.Instance;
import org.shadowfarm.scenes.Lens;
import org.shadowfarm.scenes.Mesh;
import org.shadowfarm.scenes.View;
import org.shadowfarm.vulkan.DeviceInfo;

/**
 * Renders a scene with a known answer before any real work, so that a faulty driver fails at once and not silently. An
 * emitter hangs over the straight edge of a roof: the floor is dark on one side, lit on the other, and half lit below it.
 */
final class SelfTest {
    private static final TraceSettings SETTINGS =
            new TraceSettings(new Resolution(1, 1), List.of(1f, 4f), 1500, 8, 0.5f, false, 0);
    private static final float TOLERANCE = 0.02f;

    private SelfTest() {}

    static void run(RayTracer rayTracer) {
        float[] corners = {-9, 0, -9, 9, 0, -9, 9, 0, 9, -9, 0, 9, -9, 1, -9, 0, 1, -9, 0, 1, 9, -9, 1, 9};
        Mesh floorAndRoof = Mesh.flat("self-test", corners, new int[] {0, 1, 2, 0, 2, 3, 4, 5, 6, 4, 6, 7});
        Geometry geometry = Geometry.still(List.of(floorAndRoof), List.of(new Instance(0, new Matrix4f())));
        try (GpuScene scene = GpuScene.upload(rayTracer.device(), geometry);
                TracedScene traced = rayTracer.prepare(scene);
                TargetRenderer renderer = traced.renderer(SETTINGS)) {
            scene.update(geometry.poseAt(0), geometry.poseAt(0));
            for (int x = -1; x <= 1; x++) {
                Matrix4f lookingDown = new Matrix4f().translation(x, 0.5f, 0).rotateX((float) -Math.PI / 2);
                View view = new View(
                        new Camera(lookingDown, new Lens.Orthographic(1e-4f, 0, 1, 0, 0)),
                        new Emitter.Point(new Matrix4f().translation(0, 2, 0)));
                float expected = (x + 1) / 2f;
                for (float found : renderer.render(view, 0, new StopRequest(), new StageTimes())
                        .visibility()
                        .readFloats()) {
                    if (!(Math.abs(found - expected) <= TOLERANCE)) {
                        DeviceInfo device = rayTracer.device().info();
                        throw ShadowfarmException.failed(("%s (%s) fails the self-test of the tracer '%s': it finds a"
                                        + " visibility of %s where %s is right. Try another --tracer, or another driver.")
                                .formatted(device.name(), device.driver(), rayTracer.tracer(), found, expected));
                    }
                }
            }
        }
    }
}
