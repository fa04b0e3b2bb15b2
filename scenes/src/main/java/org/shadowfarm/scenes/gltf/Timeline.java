package org.shadowfarm.scenes.gltf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shadowfarm.scenes.SceneOptions;
import org.shadowfarm.scenes.gltf.Keyframes.Interpolation;
import org.shadowfarm.scenes.input.Model.Frames;
import org.shadowfarm.scenes.input.Notices;

/** The animations that play, the frames that they span, and the properties that they drive. */
final class Timeline {
    private final Accessors accessors;
    /** Samplers, by the JSON pointer of what they drive. */
    private final Map<String, Element> samplers = new LinkedHashMap<>();

    private final Frames frames;
    private boolean anythingVaries;

    Timeline(Element root, Accessors accessors, SceneOptions options, Notices notices) {
        this.accessors = accessors;
        for (Element animation : inOrderOfPrecedence(root, options.animation())) {
            Map<String, Element> driven = channels(animation, root);
            if (Collections.disjoint(samplers.keySet(), driven.keySet())) {
                samplers.putAll(driven);
            } else {
                notices.add(
                        "Animations that do not play, since another drives the same property (--animation picks one)",
                        animation.name("animation"));
            }
        }
        frames = findFrames(root, options.fps(), notices);
    }

    Frames frames() {
        return frames;
    }

    /** Whether any property handed out so far changes over time. */
    boolean anythingVaries() {
        return anythingVaries;
    }

    boolean drives(Element place) {
        return samplers.containsKey(place.pointer());
    }

    /** The pointers of all that is driven. */
    Set<String> targets() {
        return samplers.keySet();
    }

    /** The array at {@code place}, animated or not. */
    Property vector(Element place, float... otherwise) {
        return property(place, place.numbers(otherwise));
    }

    /** The number at {@code place}, animated or not. */
    Property scalar(Element place, float otherwise) {
        return property(place, new float[] {place.number(otherwise)});
    }

    /** The keys that drive {@code place}, or else {@code rest}. */
    Property property(Element place, float[] rest) {
        Element sampler = samplers.get(place.pointer());
        if (sampler == null || rest.length == 0) {
            return new Property.Constant(rest);
        }
        float[] times = times(sampler);
        Interpolation interpolation = interpolation(sampler.get("interpolation"));
        Element output = sampler.get("output");
        float[] values = accessors.floats(output, accessors.width(output));
        if (values.length != (long) times.length * rest.length * (interpolation == Interpolation.CUBICSPLINE ? 3 : 1)) {
            throw output.invalid("does not have one value of " + place.pointer() + " for each key");
        }
        double[] keys = new double[times.length];
        Arrays.setAll(keys, key -> FrameRate.inFrames(times[key], frames.fps()));
        boolean rotation = place.pointer().endsWith("/rotation") && rest.length == 4;
        Property keyed = new Keyframes(keys, values, rest.length, interpolation, rotation, frames.fps());
        anythingVaries |= keyed.varies();
        return keyed;
    }

    private static Interpolation interpolation(Element name) {
        return Arrays.stream(Interpolation.values())
                .filter(known -> known.name().equals(name.text("LINEAR")))
                .findFirst()
                .orElseThrow(() -> name.invalid("is not STEP, LINEAR or CUBICSPLINE"));
    }

    private static List<Element> inOrderOfPrecedence(Element root, @Nullable String wanted) {
        List<Element> animations = new ArrayList<>(root.get("animations").list());
        if (wanted != null) {
            List<String> names =
                    animations.stream().map(each -> each.name("animation")).toList();
            if (!names.contains(wanted)) {
                throw root.file()
                        .error("it has no animation '" + wanted + "'. "
                                + (names.isEmpty()
                                        ? "Leave --animation out."
                                        : "It has " + Notices.quote(names) + "."));
            }
            animations.sort((a, b) -> Boolean.compare(
                    b.name("animation").equals(wanted), a.name("animation").equals(wanted)));
        }
        return animations;
    }

    private static Map<String, Element> channels(Element animation, Element root) {
        Map<String, Element> driven = new LinkedHashMap<>();
        for (Element channel : animation.get("channels").list()) {
            Element target = channel.get("target");
            Element sampler = channel.get("sampler").lookUp(animation.get("samplers"));
            String path = target.get("path").text();
            if (path.equals("pointer")) {
                driven.put(
                        target.extension("KHR_animation_pointer").get("pointer").text(), sampler);
            } else if (target.get("node").exists()) {
                if (!Set.of("translation", "rotation", "scale", "weights").contains(path)) {
                    throw target.get("path").invalid("is not a property of a node");
                }
                driven.put(
                        target.get("node").lookUp(root.get("nodes")).get(path).pointer(), sampler);
            }
        }
        return driven;
    }

    private float[] times(Element sampler) {
        float[] times = accessors.floats(sampler.get("input"), 1);
        if (times.length == 0 || IntStream.range(1, times.length).anyMatch(i -> times[i] < times[i - 1])) {
            throw sampler.get("input").invalid("is not a rising sequence of times");
        }
        return times;
    }

    private Frames findFrames(Element root, @Nullable Double askedFps, Notices notices) {
        Set<Integer> seen = new HashSet<>();
        List<float[]> keyTimes = samplers.values().stream()
                .filter(sampler -> seen.add(sampler.get("input").natural()))
                .map(this::times)
                .toList();
        Element exported = root.get("asset").ownExtras();
        if (exported.get("fps").exists()) {
            double own = exported.get("fps").number();
            if (!(own > 0)) {
                throw exported.get("fps").invalid("is not positive");
            }
            float first = (float) (exported.get("first_frame").number() / own);
            float last = (float) (exported.get("last_frame").number() / own);
            return span(first, last, askedFps == null ? own : askedFps, root, notices);
        }
        if (keyTimes.isEmpty()) {
            return Frames.still(askedFps == null ? Frames.DEFAULT_FPS : askedFps);
        }
        float first = Float.POSITIVE_INFINITY;
        float last = Float.NEGATIVE_INFINITY;
        for (float[] times : keyTimes) {
            first = Math.min(first, times[0]);
            last = Math.max(last, times[times.length - 1]);
        }
        double fps = askedFps != null
                ? askedFps
                : FrameRate.of(keyTimes).orElseGet(() -> {
                    notices.add("The keys show no frame rate, so it is taken as 24. --fps sets another.");
                    return Frames.DEFAULT_FPS;
                });
        return span(first, last, fps, root, notices);
    }

    private static Frames span(float firstSecond, float lastSecond, double fps, Element root, Notices notices) {
        double first = Math.floor(FrameRate.inFrames(firstSecond, fps));
        double last = Math.ceil(FrameRate.inFrames(lastSecond, fps));
        if (!(first <= last && last <= SceneOptions.MAX_FRAME)) {
            throw root.file()
                    .error("its animation runs from " + firstSecond + " s to " + lastSecond + " s, which is not within"
                            + " frames 0 to " + SceneOptions.MAX_FRAME + ". Shorten it, or lower --fps.");
        }
        if (first < 0) {
            notices.add("The animation starts before frame 0, and those frames are left out.");
        }
        return new Frames((int) Math.max(0, first), (int) Math.max(0, last), fps);
    }
}
