package org.shadowfarm.gpuscene;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.joml.Matrix4f;
import org.joml.Matrix4fc;
import org.joml.Vector3f;
import org.shadowfarm.scenes.AlphaMask;
import org.shadowfarm.scenes.AlphaTexture;
import org.shadowfarm.scenes.Camera;
import org.shadowfarm.scenes.Emitter;
import org.shadowfarm.scenes.Geometry;
import org.shadowfarm.scenes.Instance;
import org.shadowfarm.scenes.Lens;
import org.shadowfarm.scenes.Mesh;
import org.shadowfarm.scenes.Pose;

/** Meshes, cameras and lights for scenes whose answer is known. */
public final class Props {
    private Props() {}

    /** A level rectangle. */
    public static Mesh plate(float minX, float maxX, float y, float minZ, float maxZ) {
        float[] corners = {minX, y, minZ, maxX, y, minZ, maxX, y, maxZ, minX, y, maxZ};
        return new Mesh("plate", corners, null, new int[] {0, 1, 2, 0, 2, 3}, null);
    }

    public static Mesh floor() {
        return plate(-20, 20, 0, -20, 20);
    }

    /** The plate cut into stripes along z: in each of {@code count} periods the half toward -x is solid. */
    public static Mesh striped(Mesh plate, int count) {
        AlphaTexture texture = new AlphaTexture(
                2, 1, new byte[] {(byte) 255, 0}, AlphaTexture.Wrap.REPEAT, AlphaTexture.Wrap.REPEAT, true);
        float[] coordinates = {0, 0, 1, count, 0, 1, count, 1, 1, 0, 1, 1};
        return new Mesh("stripes", plate.positions(), null, plate.indices(), new AlphaMask(texture, coordinates, 0.5f));
    }

    public static Mesh moved(Mesh mesh, Matrix4fc by) {
        float[] positions = mesh.positions().clone();
        for (int i = 0; i < positions.length; i += 3) {
            Vector3f point = by.transformPosition(new Vector3f(positions[i], positions[i + 1], positions[i + 2]));
            positions[i] = point.x;
            positions[i + 1] = point.y;
            positions[i + 2] = point.z;
        }
        return new Mesh(mesh.name(), positions, null, mesh.indices(), mesh.mask());
    }

    public static Geometry still(Mesh... meshes) {
        return Geometry.still(
                List.of(meshes),
                IntStream.range(0, meshes.length)
                        .mapToObj(mesh -> new Instance(mesh, new Matrix4f()))
                        .toList());
    }

    /** Geometry in which everything may move and deform. Every pose must list each mesh as deformed, or none. */
    public static Geometry animated(List<Mesh> meshes, IntFunction<Pose> poses) {
        return new Geometry() {
            @Override
            public List<Mesh> meshes() {
                return meshes;
            }

            @Override
            public Pose poseAt(int frame) {
                return poses.apply(frame);
            }

            @Override
            public boolean moves(int instance) {
                return true;
            }

            @Override
            public boolean deforms(int mesh) {
                return poses.apply(0).deformed().containsKey(mesh);
            }
        };
    }

    /** The image's right is +x and its top is -z. */
    public static Matrix4f lookingDown(float x, float y, float z) {
        return new Matrix4f().translation(x, y, z).rotateX((float) -Math.PI / 2);
    }

    /** Looks straight down from a height, with parallel rays, through a window of this half height. */
    public static Camera plan(float y, float halfHeight) {
        return new Camera(lookingDown(0, y, 0), new Lens.Orthographic(halfHeight, 0, 100, 0, 0));
    }

    public static Emitter bulb(float x, float y, float z) {
        return new Emitter.Point(new Matrix4f().translation(x, y, z));
    }
}
