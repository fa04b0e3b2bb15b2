package org.shadowfarm.analysis.frames;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.joml.Matrix4f;
import org.joml.Matrix4fc;
import org.joml.Vector3f;
import org.joml.Vector3fc;
import org.shadowfarm.schema.Field;
import org.shadowfarm.schema.Mask;
import org.shadowfarm.schema.Shard;

/** What view 0 of a frame shows at each pixel centre. Points and directions are in the camera's view space. */
public final class Surface {
    private final byte[] mask;
    private final Plane difference;
    private final Plane emitterCosine;
    private final Plane cameraCosineByDepth;
    private final Plane depth;
    private final Plane emitterDistance;
    private final Projection projection;
    private final Matrix4fc cameraToWorld;
    private final Vector3fc emitter;

    Surface(Shard shard, int frame) {
        mask = shard.readMask(frame, shard.header().layout().wholeImage(), 0).values();
        difference = FrameRef.plane(shard, frame, Field.FEATURES, 0, 0);
        emitterCosine = FrameRef.plane(shard, frame, Field.FEATURES, 0, 2);
        cameraCosineByDepth = FrameRef.plane(shard, frame, Field.FEATURES, 0, 3);
        depth = FrameRef.plane(shard, frame, Field.DISTANCES, 0, 0);
        emitterDistance = FrameRef.plane(shard, frame, Field.DISTANCES, 0, 1);
        projection = new Projection(matrix(shard, frame, Field.PROJECTION), width(), height());
        cameraToWorld = matrix(shard, frame, Field.CAMERA_TO_WORLD);
        emitter = cameraToWorld
                .invertAffine(new Matrix4f())
                .transformPosition(matrix(shard, frame, Field.EMITTER_TO_WORLD).getTranslation(new Vector3f()));
    }

    public int width() {
        return depth.width();
    }

    public int height() {
        return depth.height();
    }

    public int pixels() {
        return mask.length;
    }

    /** An image of this size, from a function of the pixel's index. */
    public Plane map(IntToDoubleFunction pixel) {
        return Plane.of(width(), height(), pixel);
    }

    /** Whether the pixel shows a surface that the shadow map covers. */
    public boolean isValid(int pixel) {
        return mask[pixel] == Mask.VALID;
    }

    /** The indices of the valid pixels. */
    public IntStream valid() {
        return IntStream.range(0, mask.length).filter(this::isValid);
    }

    public boolean isEmpty(int pixel) {
        return mask[pixel] == Mask.EMPTY;
    }

    /** z_f - z: the metres that the point lies behind what the shadow map holds. */
    public float gap(int pixel) {
        return -difference.at(pixel);
    }

    /** c_e. */
    public float emitterCosine(int pixel) {
        return emitterCosine.at(pixel);
    }

    /** c_c. */
    public float cameraCosine(int pixel) {
        return cameraCosineByDepth.at(pixel) * depth.at(pixel);
    }

    /** z_f. */
    public float emitterDistance(int pixel) {
        return emitterDistance.at(pixel);
    }

    /** d. */
    public Plane depth() {
        return depth;
    }

    /** The metres that the pixel spans, across the view. */
    public float pixelWidth(int pixel) {
        return projection.pixelWidth(depth.at(pixel));
    }

    public Projection projection() {
        return projection;
    }

    public Matrix4fc cameraToWorld() {
        return cameraToWorld;
    }

    public Vector3f position(int pixel) {
        int row = pixel / width();
        return projection.unproject(pixel % width(), row, depth.at(pixel));
    }

    /** The unit vector from the pixel's point to the emitter's centre. */
    public Vector3f toEmitter(int pixel) {
        return position(pixel).negate().add(emitter).normalize();
    }

    /** The normal of the depth image, toward the camera. It is NaN where a pixel has no neighbours to tell. */
    public Vector3f flatNormal(int pixel) {
        int x = pixel % width();
        int y = pixel / width();
        Vector3f right = tangent(pixel, 1, x > 0, x < width() - 1);
        Vector3f down = tangent(pixel, width(), y > 0, y < height() - 1);
        return down.cross(right).normalize();
    }

    /** From the neighbour that is nearer in depth, so that it does not bridge a silhouette. */
    private Vector3f tangent(int pixel, int step, boolean hasBefore, boolean hasAfter) {
        float before = hasBefore ? depthStep(pixel, pixel - step) : Float.POSITIVE_INFINITY;
        float after = hasAfter ? depthStep(pixel, pixel + step) : Float.POSITIVE_INFINITY;
        if (Float.isInfinite(before) && Float.isInfinite(after)) {
            return new Vector3f(Float.NaN);
        }
        return before < after
                ? position(pixel).sub(position(pixel - step))
                : position(pixel + step).sub(position(pixel));
    }

    private float depthStep(int pixel, int neighbour) {
        return isEmpty(neighbour) ? Float.POSITIVE_INFINITY : Math.abs(depth.at(neighbour) - depth.at(pixel));
    }

    private static Matrix4f matrix(Shard shard, int frame, Field field) {
        return new Matrix4f().set(shard.readFloats(frame, field).values()).transpose();
    }
}
