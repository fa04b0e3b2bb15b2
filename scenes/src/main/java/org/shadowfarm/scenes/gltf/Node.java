package org.shadowfarm.scenes.gltf;

import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Quaterniond;
import org.jspecify.annotations.Nullable;

/** A node's place in the world over time. Transforms are chained in double precision. */
final class Node {
    private final Element json;
    private final @Nullable Node parent;
    private final IntFunction<Matrix4dc> local;
    private final Property visible;
    private final boolean moves;
    private final boolean blinks;
    private final Matrix4dc restToWorld;
    private final boolean restVisible;

    /** The nodes' transforms at one frame, each worked out at most once. For one thread. */
    static final class Snapshot {
        private final int frame;
        private final Map<Node, Matrix4dc> known = new HashMap<>();

        Snapshot(int frame) {
            this.frame = frame;
        }

        int frame() {
            return frame;
        }

        Matrix4dc toWorld(Node node) {
            Matrix4dc toWorld = node.moves ? known.get(node) : node.restToWorld;
            if (toWorld == null) {
                toWorld = node.chain(node.parent == null ? null : toWorld(node.parent), frame);
                known.put(node, toWorld);
            }
            return toWorld;
        }
    }

    Node(Element json, @Nullable Node parent, Timeline timeline) {
        this.json = json;
        this.parent = parent;
        Property translation = timeline.vector(json.get("translation"), 0, 0, 0);
        Property rotation = timeline.vector(json.get("rotation"), 0, 0, 0, 1);
        Property scale = timeline.vector(json.get("scale"), 1, 1, 1);
        if (json.get("matrix").exists()) {
            Matrix4dc matrix = fixedMatrix(json, timeline);
            local = frame -> matrix;
        } else {
            local = frame -> compose(translation.at(frame), rotation.at(frame), scale.at(frame));
        }
        Element flag = json.extension("KHR_node_visibility").get("visible");
        visible = timeline.property(flag, new float[] {flag.flag(true) ? 1 : 0});
        moves = translation.varies() || rotation.varies() || scale.varies() || (parent != null && parent.moves);
        blinks = visible.varies() || (parent != null && parent.blinks);
        restToWorld = chain(
                parent == null ? null : parent.restToWorld, timeline.frames().first());
        restVisible = visible.scalarAt(timeline.frames().first()) != 0 && (parent == null || parent.restVisible);
    }

    /** Translation x rotation x scale. The quaternion need not be of unit length. */
    static Matrix4d compose(float[] translation, float[] rotation, float[] scale) {
        return new Matrix4d()
                .translation(translation[0], translation[1], translation[2])
                .rotate(new Quaterniond(rotation[0], rotation[1], rotation[2], rotation[3]).normalize())
                .scale(scale[0], scale[1], scale[2]);
    }

    Element json() {
        return json;
    }

    @Nullable
    Node parent() {
        return parent;
    }

    boolean moves() {
        return moves;
    }

    /** Whether it is shown on some frames and hidden on others. */
    boolean blinks() {
        return blinks;
    }

    boolean isVisibleAt(int frame) {
        return blinks ? visible.scalarAt(frame) != 0 && (parent == null || parent.isVisibleAt(frame)) : restVisible;
    }

    boolean isEverVisible() {
        return blinks || restVisible;
    }

    private Matrix4dc chain(@Nullable Matrix4dc parentToWorld, int frame) {
        Matrix4dc own = local.apply(frame);
        Matrix4dc toWorld = parentToWorld == null ? own : parentToWorld.mul(own, new Matrix4d());
        if (!toWorld.isFinite()) {
            throw json.invalid(
                    "('" + json.name("node") + "') has a transform that is NaN or infinite at frame " + frame);
        }
        return toWorld;
    }

    private static Matrix4dc fixedMatrix(Element json, Timeline timeline) {
        if (timeline.drives(json.get("translation"))
                || timeline.drives(json.get("rotation"))
                || timeline.drives(json.get("scale"))) {
            throw json.invalid("is animated and has a matrix too, which glTF forbids");
        }
        float[] m = json.get("matrix").numbers(new float[16]);
        if (Math.abs(m[3]) + Math.abs(m[7]) + Math.abs(m[11]) + Math.abs(m[15] - 1) > 1e-4) {
            throw json.get("matrix").invalid("is not affine: its last row is not 0, 0, 0, 1");
        }
        return affine(m, 0);
    }

    /** The upper three rows of the column-major matrix that starts at {@code at}. */
    static Matrix4d affine(float[] m, int at) {
        return new Matrix4d(
                m[at],
                m[at + 1],
                m[at + 2],
                0,
                m[at + 4],
                m[at + 5],
                m[at + 6],
                0,
                m[at + 8],
                m[at + 9],
                m[at + 10],
                0,
                m[at + 12],
                m[at + 13],
                m[at + 14],
                1);
    }
}
