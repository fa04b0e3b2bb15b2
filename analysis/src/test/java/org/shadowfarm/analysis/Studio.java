package org.shadowfarm.analysis;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import org.joml.Intersectionf;
import org.joml.Matrix4f;
import org.joml.Vector2f;
import org.joml.Vector3f;
import org.shadowfarm.schema.ByteTensor;
import org.shadowfarm.schema.Field;
import org.shadowfarm.schema.FloatTensor;
import org.shadowfarm.schema.Frame;
import org.shadowfarm.schema.Layout;
import org.shadowfarm.schema.Mask;
import org.shadowfarm.schema.Tensor;

/** Renders hard shadows of boxes by the format's definitions, on the host and with faults on request. */
public final class Studio {
    public int width = 192;
    public int height = 96;
    public float metres = 1;
    public int shadowMap = 2048;
    /** The tangent of half the shadow map's angle. It looks straight down. */
    public float coverage = 3;
    /** Shadow rays end this far along the normal, and this far short along themselves. */
    public float lift = 1e-4f;

    public float shortfall;
    public IntFunction<Vector3f> eye = frame -> new Vector3f(0.25f * frame, 2.6f, 3.2f);

    private final Vector3f emitter = new Vector3f(-2, 3, -1);
    private final List<Vector3f[]> boxes = new ArrayList<>();

    private record Hit(Vector3f point, Vector3f normal, float distance) {}

    /** A floor with posts, slabs that float, and sheets that lie 3 cm above it. */
    public Studio() {
        boxes.add(new Vector3f[] {new Vector3f(-5, -1, -4), new Vector3f(5, 0, 4)});
        Random random = new Random(3);
        for (int i = 0; i < 27; i++) {
            Vector3f corner = new Vector3f(5 * random.nextFloat() - 2.5f, 0, 3.4f * random.nextFloat() - 1.7f);
            Vector3f[] sizes = {
                new Vector3f(0.2f, 0.5f, 0.2f), new Vector3f(0.4f, 0.03f, 0.3f), new Vector3f(0.1f, 0.002f, 0.7f)
            };
            corner.y = new float[] {0, 0.5f, 0.025f}[i % 3];
            boxes.add(new Vector3f[] {corner, new Vector3f(corner).add(sizes[i % 3])});
        }
    }

    /** One view and size 0, with the motion and normals extras. */
    public Frame render(int number) {
        Layout layout = new Layout(1, 1, height, width);
        Map<Field, Tensor> tensors = new EnumMap<>(Field.class);
        List.of(Field.FEATURES, Field.TARGETS, Field.DISTANCES, Field.MOTION, Field.NORMALS)
                .forEach(field -> tensors.put(field, FloatTensor.zeros(field.shape(layout))));
        tensors.put(Field.MASK, ByteTensor.zeros(Field.MASK.shape(layout)));
        tensors.put(Field.PROJECTION, Frames.matrices(1, projection()));
        tensors.put(
                Field.CAMERA_TO_WORLD,
                Frames.matrices(1, inMetres(toView(number).invert())));
        tensors.put(Field.EMITTER_TO_WORLD, Frames.matrices(1, inMetres(new Matrix4f().translation(emitter))));
        Frame frame = new Frame(number, tensors);
        for (int pixel = 0; pixel < width * height; pixel++) {
            rasterize(frame, pixel);
            for (int sample = 0; sample < 4; sample++) {
                Hit hit = seen(number, pixel, sample % 2 == 0 ? 0.25f : 0.75f, sample < 2 ? 0.25f : 0.75f);
                frame.floats(Field.TARGETS).values()[pixel] += hit == null || isLit(hit) ? 0.25f : 0;
            }
        }
        return frame;
    }

    private void rasterize(Frame frame, int pixel) {
        Hit hit = seen(frame.number(), pixel, 0.5f, 0.5f);
        if (hit == null) {
            store(frame, Field.FEATURES, pixel, 0, 1, 0, 0);
            return;
        }
        Vector3f ray = new Vector3f(hit.point).sub(emitter);
        Vector2f onMap = new Vector2f(ray.x, ray.z).div(-ray.y * coverage);
        boolean covered = Math.max(Math.abs(onMap.x), Math.abs(onMap.y)) < 1;
        onMap.mul(shadowMap / 2f).floor().add(0.5f, 0.5f).mul(2 * coverage / shadowMap);
        Hit texel = covered ? cast(emitter, new Vector3f(onMap.x, -1, onMap.y).normalize()) : null;
        float zF = ray.length() * metres;
        float z = texel == null ? zF : texel.distance * metres;
        float depth = -toView(frame.number()).transformPosition(new Vector3f(hit.point)).z * metres;
        float toCamera = eye.apply(frame.number()).sub(hit.point).normalize().dot(hit.normal);
        store(
                frame,
                Field.FEATURES,
                pixel,
                z - zF,
                z / zF,
                Math.max(0, -ray.normalize().dot(hit.normal)),
                toCamera / depth);
        store(frame, Field.DISTANCES, pixel, depth, zF);
        frame.mask().values()[pixel] = covered ? Mask.VALID : Mask.OUTSIDE;

        Vector3f normal = toView(frame.number()).transformDirection(new Vector3f(hit.normal));
        store(frame, Field.NORMALS, pixel, normal.x, normal.y, normal.z);
        Vector3f before = toView(frame.number() - 1).transformPosition(new Vector3f(hit.point));
        Vector3f device = projection().transformProject(new Vector3f(before));
        int row = pixel / width;
        float right = (device.x + 1) * width / 2 - (pixel % width + 0.5f);
        store(frame, Field.MOTION, pixel, right, (1 - device.y) * height / 2 - (row + 0.5f), -before.z * metres);
    }

    private void store(Frame frame, Field field, int pixel, float... channels) {
        for (int channel = 0; channel < channels.length; channel++) {
            frame.floats(field).values()[channel * width * height + pixel] = channels[channel];
        }
    }

    private boolean isLit(Hit hit) {
        Vector3f ray = new Vector3f(hit.point).fma(lift, hit.normal).sub(emitter);
        Hit first = cast(emitter, new Vector3f(ray).normalize());
        return ray.dot(hit.normal) < 0 && (first == null || first.distance > ray.length() - shortfall);
    }

    private Hit seen(int frame, int pixel, float right, float down) {
        int row = pixel / width;
        Matrix4f projection = projection();
        Vector3f direction = new Vector3f(
                (2 * (pixel % width + right) / width - 1) / projection.m00(),
                (1 - 2 * (row + down) / height) / projection.m11(),
                -1);
        return cast(
                eye.apply(frame),
                toView(frame).invertAffine().transformDirection(direction).normalize());
    }

    private Hit cast(Vector3f origin, Vector3f direction) {
        Vector2f span = new Vector2f();
        Vector3f[] nearest = null;
        float distance = Float.POSITIVE_INFINITY;
        for (Vector3f[] box : boxes) {
            if (Intersectionf.intersectRayAab(origin, direction, box[0], box[1], span) && span.x < distance) {
                distance = span.x;
                nearest = box;
            }
        }
        if (nearest == null) {
            return null;
        }
        Vector3f point = new Vector3f(origin).fma(distance, direction);
        Vector3f below = new Vector3f(point).sub(nearest[0]).absolute();
        int axis = new Vector3f(point).sub(nearest[1]).absolute().min(below).minComponent();
        return new Hit(point, new Vector3f().setComponent(axis, -Math.signum(direction.get(axis))), distance);
    }

    private Matrix4f toView(int frame) {
        return new Matrix4f().lookAt(eye.apply(frame), new Vector3f(), new Vector3f(0, 1, 0));
    }

    private Matrix4f projection() {
        return new Matrix4f().perspective(0.7f, (float) width / height, 0.1f, 1e4f);
    }

    private Matrix4f inMetres(Matrix4f toWorld) {
        return toWorld.setTranslation(toWorld.getTranslation(new Vector3f()).mul(metres));
    }
}
