package org.shadowfarm.scenes;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.joml.Matrix4f;
import org.joml.Matrix4fc;
import org.joml.Vector3f;
import org.shadowfarm.scenes.input.Model;

/** Geometry scaled about the origin. */
final class Rescaled implements Geometry {
    private final Geometry original;
    private final float factor;
    private final List<Instance> instances;
    private final int[] moving;

    private Rescaled(Geometry original, float factor, int anyFrame) {
        this.original = original;
        this.factor = factor;
        instances =
                original.poseAt(anyFrame).instances().stream().map(this::scale).toList();
        moving = IntStream.range(0, instances.size()).filter(original::moves).toArray();
    }

    /** The whole model scaled, so that every camera still sees the same picture. */
    static Model model(Model model, float factor) {
        return new Model(
                new Rescaled(model.geometry(), factor, model.frames().first()),
                model.cameras().stream()
                        .map(track -> track.withValues(frame -> scale(track.at(frame), factor)))
                        .toList(),
                model.lights().stream()
                        .map(track -> track.withValues(frame -> scale(track.at(frame), factor)))
                        .toList(),
                model.otherLights(),
                model.frames(),
                model.moves());
    }

    @Override
    public List<Mesh> meshes() {
        return original.meshes();
    }

    @Override
    public Pose poseAt(int frame) {
        Pose pose = original.poseAt(frame);
        List<Instance> posed = moving.length == 0 ? instances : new ArrayList<>(instances);
        for (int index : moving) {
            posed.set(index, scale(pose.instances().get(index)));
        }
        return new Pose(Collections.unmodifiableList(posed), pose.deformed());
    }

    @Override
    public boolean moves(int instance) {
        return original.moves(instance);
    }

    @Override
    public boolean deforms(int mesh) {
        return original.deforms(mesh);
    }

    private Instance scale(Instance instance) {
        return new Instance(instance.mesh(), instance.toWorld().scaleLocal(factor, new Matrix4f()));
    }

    private static Camera scale(Camera camera, float factor) {
        float near = camera.lens().near() * factor;
        float far = camera.lens().far() * factor;
        Lens lens = camera.lens();
        if (lens instanceof Lens.Perspective pinhole) {
            lens = new Lens.Perspective(pinhole.yfov(), near, far, pinhole.shiftX(), pinhole.shiftY());
        } else if (lens instanceof Lens.Orthographic window) {
            lens = new Lens.Orthographic(window.halfHeight() * factor, near, far, window.shiftX(), window.shiftY());
        }
        return new Camera(move(camera.toWorld(), factor), lens);
    }

    private static Emitter scale(Emitter emitter, float factor) {
        Matrix4fc toWorld = move(emitter.toWorld(), factor);
        return emitter instanceof Emitter.Spot spot
                ? new Emitter.Spot(toWorld, spot.outerConeAngle())
                : new Emitter.Point(toWorld);
    }

    private static Matrix4fc move(Matrix4fc rigid, float factor) {
        return new Matrix4f(rigid)
                .setTranslation(rigid.getTranslation(new Vector3f()).mul(factor));
    }
}
