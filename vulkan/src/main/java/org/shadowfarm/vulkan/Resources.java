package org.shadowfarm.vulkan;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Function;

/** Owns resources, and releases them in the reverse of the order in which they were made. */
public final class Resources implements Resource {
    private final Deque<Resource> owned = new ArrayDeque<>();

    public <T extends Resource> T own(T resource) {
        owned.push(resource);
        return resource;
    }

    public void onClose(Resource release) {
        owned.push(release);
    }

    /** Builds something that takes over the given resources; if that fails, they are released. */
    public static <T> T build(Function<Resources, T> constructor) {
        Resources resources = new Resources();
        try {
            return constructor.apply(resources);
        } catch (RuntimeException | Error failure) {
            resources.close();
            throw failure;
        }
    }

    @Override
    public void close() {
        while (!owned.isEmpty()) {
            owned.pop().close();
        }
    }
}
