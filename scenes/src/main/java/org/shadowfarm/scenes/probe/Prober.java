package org.shadowfarm.scenes.probe;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shadowfarm.scenes.Geometry;
import org.shadowfarm.scenes.Instance;
import org.shadowfarm.scenes.Pose;

/** Prepares geometry for probing. What stands still is prepared once, so a frame costs only what changes. Thread-safe. */
public final class Prober {
    private final Geometry geometry;
    private final List<Shape> shapes;
    private final Group still;
    private final int[] changing;

    /** Any frame of the scene will do for {@code anyFrame}. */
    public Prober(Geometry geometry, int anyFrame) {
        this(geometry, anyFrame, List.of());
    }

    private Prober(Geometry geometry, int anyFrame, List<Shape> known) {
        this.geometry = geometry;
        shapes = Stream.concat(
                        known.stream(),
                        geometry.meshes().stream().skip(known.size()).map(Shape::new))
                .toList();
        List<Instance> instances = geometry.poseAt(anyFrame).instances();
        changing = IntStream.range(0, instances.size())
                .filter(index -> changes(index, instances))
                .toArray();
        still = new Group(
                IntStream.range(0, instances.size())
                        .filter(index -> !changes(index, instances))
                        .mapToObj(instances::get)
                        .toList(),
                shapes::get);
    }

    /** For geometry whose meshes start with these, so that their hierarchies are not built again. */
    public Prober extendedTo(Geometry larger, int anyFrame) {
        return new Prober(larger, anyFrame, shapes);
    }

    public World at(int frame) {
        Pose pose = geometry.poseAt(frame);
        Map<Integer, Shape> deformed = new HashMap<>();
        pose.deformed().forEach((index, mesh) -> deformed.put(index, new Shape(mesh)));
        List<Instance> instances =
                IntStream.of(changing).mapToObj(pose.instances()::get).toList();
        return new World(still, new Group(instances, mesh -> deformed.getOrDefault(mesh, shapes.get(mesh))));
    }

    private boolean changes(int instance, List<Instance> instances) {
        return geometry.moves(instance)
                || geometry.deforms(instances.get(instance).mesh());
    }
}
