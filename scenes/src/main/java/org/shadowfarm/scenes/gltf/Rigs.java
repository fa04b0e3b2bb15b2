package org.shadowfarm.scenes.gltf;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.joml.Matrix3d;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Matrix4f;
import org.joml.Matrix4fc;
import org.joml.Vector3d;
import org.shadowfarm.scenes.Camera;
import org.shadowfarm.scenes.Emitter;
import org.shadowfarm.scenes.Lens;
import org.shadowfarm.scenes.input.Names;
import org.shadowfarm.scenes.input.Track;

/** Finds the scene's cameras and lights. */
final class Rigs {
    private static final String LIGHTS = "KHR_lights_punctual";
    /** The name of the camera that follows Blender's markers. */
    private static final String EDIT = "markers";
    /** Older Blender exporters hang a camera or light under the object, on a node with this ending. */
    private static final String ORIENTATION = "_Orientation";

    private final Element root;
    private final Hierarchy hierarchy;
    private final Timeline timeline;

    Rigs(Element root, Hierarchy hierarchy, Timeline timeline) {
        this.root = root;
        this.hierarchy = hierarchy;
        this.timeline = timeline;
    }

    List<Track<Camera>> cameras() {
        NavigableMap<Integer, Node> shots = new TreeMap<>();
        for (Element cut : root.get("asset").ownExtras().get("cuts").list()) {
            Node node = hierarchy.node(cut.get("node"));
            if (!node.json().get("camera").exists() || !hierarchy.shown().contains(node)) {
                throw cut.invalid("is not a cut to one of the scene's cameras");
            }
            shots.put(cut.get("frame").natural(), node);
        }
        Names names = new Names();
        List<Track<Camera>> cameras = new ArrayList<>();
        Map<Node, IntFunction<Camera>> byNode = new HashMap<>();
        for (Node node : hierarchy.shown()) {
            if (node.json().get("camera").exists()) {
                Element json = node.json().get("camera").lookUp(root.get("cameras"));
                String name = names.unique(nameOf(node, json.name("camera")));
                IntFunction<Camera> camera = camera(node, name, lens(json));
                byNode.put(node, camera);
                cameras.add(new Track<>(name, aliases(node, json), camera, Set.of(), !shots.containsValue(node)));
            }
        }
        if (!shots.isEmpty()) {
            cameras.add(0, edit(names.unique(EDIT), shots, byNode));
        }
        return cameras;
    }

    /** The spot and point lights. */
    List<Track<Emitter>> lights() {
        Names names = new Names();
        List<Track<Emitter>> lights = new ArrayList<>();
        for (Node node : lightNodes()) {
            Element json = lightOf(node);
            if (isSphere(json)) {
                String name = names.unique(nameOf(node, json.name("light")));
                lights.add(new Track<>(name, aliases(node, json), emitter(node, name, json), Set.of(), true));
            }
        }
        return lights;
    }

    /** The names of the sun lights, and of the area lights that the project's exporter met. */
    List<String> otherLights() {
        List<String> names = new ArrayList<>();
        lightNodes().stream()
                .filter(node -> !isSphere(lightOf(node)))
                .forEach(node -> names.add(nameOf(node, lightOf(node).name("light"))));
        root.get("asset").ownExtras().get("other_lights").list().forEach(name -> names.add(name.text()));
        return names;
    }

    private List<Node> lightNodes() {
        return hierarchy.shown().stream()
                .filter(node -> node.json().extension(LIGHTS).exists() && node.isEverVisible())
                .toList();
    }

    private Element lightOf(Node node) {
        return node.json()
                .extension(LIGHTS)
                .get("light")
                .lookUp(root.extension(LIGHTS).get("lights"));
    }

    private static boolean isSphere(Element light) {
        return Set.of("spot", "point").contains(light.get("type").text());
    }

    private static String nameOf(Node node, String otherwise) {
        String own = node.json().get("name").text("");
        Node parent = node.parent();
        if (parent != null && own.endsWith(ORIENTATION)) {
            return nameOf(parent, own);
        }
        return own.isBlank() ? otherwise : own;
    }

    private static List<String> aliases(Node node, Element attached) {
        return List.of(node.json().get("name").text(""), attached.get("name").text(""));
    }

    private Track<Camera> edit(String name, NavigableMap<Integer, Node> shots, Map<Node, IntFunction<Camera>> byNode) {
        double ownFps = root.get("asset").ownExtras().get("fps").number();
        NavigableMap<Integer, IntFunction<Camera>> cameras = new TreeMap<>();
        shots.forEach((frame, node) -> cameras.put(
                (int) Math.ceil(frame * timeline.frames().fps() / ownFps - 1e-6),
                Objects.requireNonNull(byNode.get(node))));
        IntFunction<Camera> values =
                frame -> Objects.requireNonNullElse(cameras.floorEntry(frame), cameras.firstEntry())
                        .getValue()
                        .apply(frame);
        return new Track<>(name, List.of(), values, Set.copyOf(cameras.keySet()), true);
    }

    private static IntFunction<Camera> camera(Node node, String name, IntFunction<Lens> lens) {
        return frame -> node.json()
                .file()
                .validated(
                        "camera '" + name + "' at frame " + frame,
                        () -> new Camera(rigid(node, frame), lens.apply(frame)));
    }

    private IntFunction<Lens> lens(Element camera) {
        String type = camera.get("type").text();
        Element json = camera.get(type);
        Property shift = timeline.vector(camera.ownExtras().get("shift"), 0, 0);
        Property near = required(json.get("znear"));
        Property far = timeline.scalar(json.get("zfar"), Float.POSITIVE_INFINITY);
        if (type.equals("perspective")) {
            Property yfov = required(json.get("yfov"));
            return frame -> new Lens.Perspective(
                    yfov.scalarAt(frame),
                    near.scalarAt(frame),
                    far.scalarAt(frame),
                    shift.at(frame)[0],
                    shift.at(frame)[1]);
        }
        Property ymag = required(json.get("ymag"));
        return frame -> new Lens.Orthographic(
                ymag.scalarAt(frame),
                near.scalarAt(frame),
                far.scalarAt(frame),
                shift.at(frame)[0],
                shift.at(frame)[1]);
    }

    private Property required(Element number) {
        return timeline.scalar(number, (float) number.number());
    }

    private IntFunction<Emitter> emitter(Node node, String name, Element light) {
        boolean spot = light.get("type").text().equals("spot");
        Property cone = timeline.scalar(light.get("spot").get("outerConeAngle"), (float) (Math.PI / 4));
        return frame -> light.file()
                .validated(
                        "light '" + name + "' at frame " + frame,
                        () -> spot
                                ? new Emitter.Spot(rigid(node, frame), cone.scalarAt(frame))
                                : new Emitter.Point(rigid(node, frame)));
    }

    /** The node's position and the direction of its -Z, with its Y as nearly up as can be: no scale, no mirror. */
    private static Matrix4fc rigid(Node node, int frame) {
        Matrix4dc toWorld = new Node.Snapshot(frame).toWorld(node);
        Vector3d back = toWorld.getColumn(2, new Vector3d()).normalize();
        Vector3d right = toWorld.getColumn(1, new Vector3d()).cross(back).normalize();
        Vector3d up = back.cross(right, new Vector3d());
        Matrix4f rigid = new Matrix4f(
                new Matrix4d(new Matrix3d(right, up, back)).setTranslation(toWorld.getTranslation(new Vector3d())));
        if (!rigid.isFinite()) {
            throw new IllegalArgumentException("it has a scale of zero, or an infinite transform");
        }
        return rigid.determineProperties();
    }
}
