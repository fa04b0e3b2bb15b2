package org.shadowfarm.vulkan;

import java.util.HashMap;
import java.util.Map;

/**
 * A GLSL resource and the macros to compile it with. Files have no {@code #version} line; {@code prelude.glsl} comes
 * first. {@code #include "file"} is relative to the including file, or to the class path if it starts with a slash.
 */
public record Shader(String path, Map<String, String> defines) {
    public Shader {
        defines = Map.copyOf(defines);
    }

    /** The file of this name among the resources of the owner's package. */
    public static Shader of(Class<?> owner, String file) {
        return new Shader("/" + owner.getPackageName().replace('.', '/') + "/" + file, Map.of());
    }

    /** With one more macro. Booleans become 1 and 0, for {@code #if}. */
    public Shader define(String name, Object value) {
        Map<String, String> more = new HashMap<>(defines);
        more.put(name, value instanceof Boolean flag ? (flag ? "1" : "0") : value.toString());
        return new Shader(path, more);
    }
}
