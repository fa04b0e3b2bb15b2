package org.shadowfarm.vulkan;

import static org.lwjgl.util.shaderc.Shaderc.*;
import static org.lwjgl.vulkan.KHRRayTracingPipeline.*;
import static org.lwjgl.vulkan.VK13.*;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;

/** GLSL resources to SPIR-V, through shaderc. Each file is included at most once. */
final class ShaderCompiler {
    private static final Pattern INCLUDE = Pattern.compile("\\s*#include\\s+\"([^\"]+)\"\\s*");

    private ShaderCompiler() {}

    /** The code for a {@code VK_SHADER_STAGE}, in memory that the caller frees. */
    static ByteBuffer compile(Shader shader, int stage) {
        StringBuilder text =
                new StringBuilder("#version 460\n#extension GL_GOOGLE_cpp_style_line_directive : require\n");
        new TreeMap<>(shader.defines()).forEach((name, value) -> text.append("#define " + name + " " + value + "\n"));
        Set<String> included = new HashSet<>();
        append(Shader.of(ShaderCompiler.class, "prelude.glsl").path(), text, included);
        append(shader.path(), text, included);

        try (Resources resources = new Resources();
                MemoryStack stack = MemoryStack.stackPush()) {
            long compiler = shaderc_compiler_initialize();
            resources.onClose(() -> shaderc_compiler_release(compiler));
            long options = shaderc_compile_options_initialize();
            resources.onClose(() -> shaderc_compile_options_release(options));
            shaderc_compile_options_set_target_env(options, shaderc_target_env_vulkan, shaderc_env_version_vulkan_1_2);
            ByteBuffer source = MemoryUtil.memUTF8(text, false);
            resources.onClose(() -> MemoryUtil.memFree(source));
            long result = shaderc_compile_into_spv(
                    compiler, source, kind(stage), stack.UTF8(shader.path()), stack.UTF8("main"), options);
            resources.onClose(() -> shaderc_result_release(result));
            if (shaderc_result_get_compilation_status(result) != shaderc_compilation_status_success) {
                throw new IllegalStateException(shaderc_result_get_error_message(result));
            }
            ByteBuffer code = Objects.requireNonNull(shaderc_result_get_bytes(result));
            return MemoryUtil.memAlloc(code.remaining()).put(code).flip();
        }
    }

    private static void append(String path, StringBuilder text, Set<String> included) {
        if (!included.add(path)) {
            return;
        }
        List<String> lines = read(path).lines().toList();
        text.append("#line 1 \"").append(path).append("\"\n");
        for (int i = 0; i < lines.size(); i++) {
            Matcher include = INCLUDE.matcher(lines.get(i));
            if (include.matches()) {
                append(URI.create(path).resolve(include.group(1)).getPath(), text, included);
                text.append("#line ").append(i + 2).append(" \"").append(path).append("\"\n");
            } else {
                text.append(lines.get(i)).append('\n');
            }
        }
    }

    private static String read(String path) {
        try (InputStream in = ShaderCompiler.class.getResourceAsStream(path)) {
            if (in == null) {
                throw new IllegalArgumentException("No shader " + path);
            }
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static int kind(int stage) {
        return switch (stage) {
            case VK_SHADER_STAGE_VERTEX_BIT -> shaderc_vertex_shader;
            case VK_SHADER_STAGE_FRAGMENT_BIT -> shaderc_fragment_shader;
            case VK_SHADER_STAGE_COMPUTE_BIT -> shaderc_compute_shader;
            case VK_SHADER_STAGE_RAYGEN_BIT_KHR -> shaderc_raygen_shader;
            case VK_SHADER_STAGE_MISS_BIT_KHR -> shaderc_miss_shader;
            case VK_SHADER_STAGE_CLOSEST_HIT_BIT_KHR -> shaderc_closesthit_shader;
            case VK_SHADER_STAGE_ANY_HIT_BIT_KHR -> shaderc_anyhit_shader;
            default -> throw new IllegalArgumentException("Stage " + stage);
        };
    }
}
