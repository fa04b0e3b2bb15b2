package org.shadowfarm.generator;

import java.util.BitSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.shadowfarm.common.ShadowfarmException;
import org.shadowfarm.scenes.Scene;

/** The frames that a user asks for: ranges such as {@code 1:96:2} and single numbers, with commas between them. */
final class FrameList {
    private static final Pattern ITEM = Pattern.compile("(\\d{1,6})(?:\\s*:\\s*(\\d{1,6})(?:\\s*:\\s*(\\d{1,6}))?)?");

    private final BitSet frames = new BitSet();

    FrameList(String text) {
        SettingValues.items(text).forEach(item -> {
            Matcher range = ITEM.matcher(item);
            if (!range.matches()) {
                throw new IllegalArgumentException(item);
            }
            int first = Integer.parseInt(range.group(1));
            int last = range.group(2) == null ? first : Integer.parseInt(range.group(2));
            int step = range.group(3) == null ? 1 : Integer.parseInt(range.group(3));
            if (last < first || step < 1) {
                throw new IllegalArgumentException(item);
            }
            IntStream.iterate(first, frame -> frame <= last, frame -> frame + step)
                    .forEach(frames::set);
        });
    }

    boolean contains(int frame) {
        return frames.get(frame);
    }

    /** Refuses a frame that none of the scene's trajectories has. */
    void requireIn(Scene scene) {
        BitSet outside = (BitSet) frames.clone();
        scene.trajectories().forEach(trajectory -> outside.clear(trajectory.firstFrame(), trajectory.lastFrame() + 1));
        if (!outside.isEmpty()) {
            String ranges = scene.trajectories().stream()
                    .map(trajectory -> trajectory.firstFrame() + " to " + trajectory.lastFrame())
                    .distinct()
                    .collect(Collectors.joining(" and "));
            throw ShadowfarmException.badInput("Frame " + outside.nextSetBit(0) + " is out of range: the scene '"
                    + scene.name() + "' has frames " + ranges + ". Choose frames among those.");
        }
    }
}
