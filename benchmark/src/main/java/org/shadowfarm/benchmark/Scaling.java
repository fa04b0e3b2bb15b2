package org.shadowfarm.benchmark;

import java.io.PrintWriter;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.shadowfarm.generator.Setting;
import org.shadowfarm.generator.Worker;
import org.shadowfarm.gpuscene.Resolution;
import org.shadowfarm.scenes.Geometry;
import org.shadowfarm.scenes.Mesh;
import org.shadowfarm.scenes.Pose;
import org.shadowfarm.scenes.Scene;

/** A frame's time with ten times the pixels, the frames and the triangles, each as a multiple of its plain time. */
public record Scaling(String title, double seconds, double pixels, double frames, double triangles)
        implements Measurement {
    private static final int FACTOR = 10;

    public static Scaling measure(Worker worker, Workload moving) {
        Workload workload = frozen(moving, UnaryOperator.identity());
        double plain = Run.warm(worker, workload).seconds();
        double frames = Run.of(worker, workload, FACTOR).seconds();
        Resolution small = workload.resolution();
        Resolution large = new Resolution((int) Math.round(small.width() * Math.sqrt(FACTOR)), (int)
                Math.round(small.height() * Math.sqrt(FACTOR)));
        double pixels =
                Run.warm(worker, workload.with(Setting.RESOLUTION, large)).seconds();
        double triangles =
                Run.warm(worker, frozen(moving, Tessellation::tenfold)).seconds();
        return new Scaling(workload.title(), plain, pixels / plain, frames / plain, triangles / plain);
    }

    /** The workload's pose on every frame, so that each is the same work. */
    private static Workload frozen(Workload workload, UnaryOperator<Mesh> change) {
        Scene scene = workload.scene();
        Pose pose = scene.geometry().poseAt(workload.frame());
        List<Mesh> meshes = IntStream.range(0, scene.geometry().meshes().size())
                .mapToObj(index -> pose.deformed()
                        .getOrDefault(index, scene.geometry().meshes().get(index)))
                .map(change)
                .toList();
        Geometry still = Geometry.still(meshes, pose.instances());
        return new Workload(workload.file(), Scene.of(scene.name(), still, scene.trajectories()), workload.settings());
    }

    @Override
    public void print(PrintWriter out) {
        out.printf("%s: %.2f s per frame. At ten times the%n", title, seconds);
        out.printf(
                "  pixels     %5.1f times as long%n  frames     %5.1f%n  triangles  %5.1f%n",
                pixels, frames, triangles);
    }
}
