package org.shadowfarm.raytracer;

import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;
import org.joml.Vector3f;
import org.shadowfarm.gpuscene.Body;
import org.shadowfarm.gpuscene.GpuScene;
import org.shadowfarm.gpuscene.Matrices;
import org.shadowfarm.gpuscene.MedianOrder;
import org.shadowfarm.vulkan.AccelerationStructure;
import org.shadowfarm.vulkan.Buffer;
import org.shadowfarm.vulkan.Device;
import org.shadowfarm.vulkan.Resource;
import org.shadowfarm.vulkan.Resources;
import org.shadowfarm.vulkan.Struct;

/** The driver's acceleration structures: one for each body, built once unless it deforms, and one over the placements. */
final class DriverStructures implements Resource {
    private final Resources resources;
    private final GpuScene scene;
    private final List<AccelerationStructure> bodies;
    private final Buffer instances;
    private final AccelerationStructure top;
    private boolean built;

    static DriverStructures over(Device device, GpuScene scene) {
        return Resources.build(resources -> new DriverStructures(resources, device, scene));
    }

    private DriverStructures(Resources resources, Device device, GpuScene scene) {
        this.resources = resources;
        this.scene = scene;
        bodies = scene.bodies().stream()
                .map(body -> resources.own(AccelerationStructure.ofTriangles(
                        device, body.mesh().name(), body.positions(), body.indices(), !body.hasHoles())))
                .toList();
        instances = resources.own(
                new Buffer(device, "instances", (long) AccelerationStructure.INSTANCE_BYTES * scene.maxPlacements()));
        top = resources.own(AccelerationStructure.ofInstances(device, "placements", instances));
    }

    /** Follows the scene to its current pose. */
    void update() {
        for (int index = 0; index < bodies.size(); index++) {
            Body body = scene.bodies().get(index);
            if (!built || body.deforms()) {
                bodies.get(index).build(body.mesh().triangleCount());
            }
        }
        built = true;

        List<GpuScene.Placement> placements = scene.placements();
        FloatBuffer centres = FloatBuffer.allocate(3 * placements.size());
        for (GpuScene.Placement placement : placements) {
            Vector3f centre = placement.bounds().min().lerp(placement.bounds().max(), 0.5f, new Vector3f());
            centres.put(centre.x).put(centre.y).put(centre.z);
        }
        Struct table = new Struct();
        for (int index : MedianOrder.of(centres.array())) {
            GpuScene.Placement placement = placements.get(index);
            float[] rows = Matrices.rowMajor(placement.toWorld());
            bodies.get(placement.body()).putInstance(table, Arrays.copyOf(rows, 12), index);
        }
        instances.write(table.bytes());
        top.build(placements.size());
    }

    AccelerationStructure top() {
        return top;
    }

    @Override
    public void close() {
        resources.close();
    }
}
