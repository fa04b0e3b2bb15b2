package org.shadowfarm.scenes.input;

import java.util.List;
import java.util.stream.IntStream;
import org.joml.Matrix4f;
import org.shadowfarm.scenes.Camera;
import org.shadowfarm.scenes.Emitter;
import org.shadowfarm.scenes.Geometry;
import org.shadowfarm.scenes.Instance;
import org.shadowfarm.scenes.Mesh;

/**
 * What a file holds, whatever its format.
 *
 * @param otherLights the names of sun and area lights, which are not spheres
 * @param moves whether any frame differs from another
 */
public record Model(
        Geometry geometry,
        List<Track<Camera>> cameras,
        List<Track<Emitter>> lights,
        List<String> otherLights,
        Frames frames,
        boolean moves) {
    /** A range of frames, both ends included, and their rate. */
    public record Frames(int first, int last, double fps) {
        public static final double DEFAULT_FPS = 24;

        /** A file without keys has one frame, with the number that Blender starts at. */
        public static Frames still(double fps) {
            return new Frames(1, 1, fps);
        }
    }

    /** A model from a format that knows nothing but surfaces. */
    public static Model bare(List<Mesh> meshes) {
        Geometry geometry = Geometry.still(
                meshes,
                IntStream.range(0, meshes.size())
                        .mapToObj(mesh -> new Instance(mesh, new Matrix4f()))
                        .toList());
        return new Model(geometry, List.of(), List.of(), List.of(), Frames.still(Frames.DEFAULT_FPS), false);
    }
}
