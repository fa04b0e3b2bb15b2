package org.shadowfarm.scenes.input;

import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;

/**
 * A camera or a light over time.
 *
 * @param name unique among its kind
 * @param aliases other names that select it, such as that of the lens or lamp under the node
 * @param cuts the frames at which a new shot starts
 * @param byDefault false for a camera that is used only when named, because it is a part of an edit
 */
public record Track<T>(String name, List<String> aliases, IntFunction<T> values, Set<Integer> cuts, boolean byDefault) {
    public T at(int frame) {
        return values.apply(frame);
    }

    public Track<T> withValues(IntFunction<T> others) {
        return new Track<>(name, aliases, others, cuts, byDefault);
    }
}
