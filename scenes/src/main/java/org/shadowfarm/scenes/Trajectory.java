package org.shadowfarm.scenes;

import java.util.function.IntFunction;
import java.util.function.IntPredicate;

/** One camera with one light over a range of frames. It is thread-safe, and a view depends only on its frame. */
public final class Trajectory {
    private final String name;
    private final int firstFrame;
    private final int lastFrame;
    private final IntFunction<View> views;
    private final IntPredicate cuts;

    /** A trajectory of one unbroken shot. */
    public Trajectory(String name, int firstFrame, int lastFrame, IntFunction<View> views) {
        this(name, firstFrame, lastFrame, views, frame -> false);
    }

    /** A trajectory in which a new shot starts at each frame that {@code cuts} accepts. */
    public Trajectory(String name, int firstFrame, int lastFrame, IntFunction<View> views, IntPredicate cuts) {
        if (firstFrame < 0 || lastFrame < firstFrame) {
            throw new IllegalArgumentException("frames " + firstFrame + " to " + lastFrame + " are not a range");
        }
        this.name = name;
        this.firstFrame = firstFrame;
        this.lastFrame = lastFrame;
        this.views = views;
        this.cuts = cuts;
    }

    /** Unique in the scene. That of an opened scene is also fit to name a folder. */
    public String name() {
        return name;
    }

    public int firstFrame() {
        return firstFrame;
    }

    /** The last frame, which is included. */
    public int lastFrame() {
        return lastFrame;
    }

    public View viewAt(int frame) {
        return views.apply(frame);
    }

    /** Whether the frame follows on from the one before: not at the first frame, at a cut, or between random views. */
    public boolean continues(int frame) {
        return frame > firstFrame && !cuts.test(frame);
    }

    @Override
    public String toString() {
        return name + " [" + firstFrame + ".." + lastFrame + "]";
    }
}
