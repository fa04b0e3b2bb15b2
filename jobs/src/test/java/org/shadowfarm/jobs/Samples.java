package org.shadowfarm.jobs;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.shadowfarm.common.StopRequest;
import org.shadowfarm.generator.FrameRun;
import org.shadowfarm.schema.ByteTensor;
import org.shadowfarm.schema.DataSet;
import org.shadowfarm.schema.FloatTensor;
import org.shadowfarm.schema.Shard;
import org.tomlj.Toml;

/** Scenes and job files for the farm's tests, small enough that a frame takes milliseconds. */
public final class Samples {
    /** A name that would do harm if a shell, sbatch or a format string took it for more than text. */
    public static final String HOSTILE = "a b'c\"d $(touch pwned) `touch pwned` %a%s\\ é\n#SBATCH --hold";

    public static final String SETTINGS = """
            [settings]
            resolution = "64x32"
            spp = 8
            passes = 4
            sizes = [0, 2]
            perturbations = 1
            shadow-map = 256
            frames-per-shard = 2
            """;

    /** Seen from above, a plate slides over a floor under a spot light. */
    private static final String SCENE = """
            {"asset": {"version": "2.0", "extras": {"shadowfarm": {"fps": 24, "first_frame": 1, "last_frame": %d}}},
             "extensionsUsed": ["KHR_lights_punctual"],
             "extensions": {"KHR_lights_punctual": {"lights": [{"type": "spot", "spot": {"outerConeAngle": 0.9}}]}},
             "cameras": [{"type": "perspective", "perspective": {"yfov": 0.6, "znear": 0.1, "zfar": 50}}],
             "scenes": [{"nodes": [0, 1, 2, 3]}],
             "nodes": [{"mesh": 0, "scale": [5, 1, 5]},
                       {"mesh": 0, "scale": [%s, 1, 0.3], "rotation": [0, 0.19866933, 0, 0.98006658]},
                       {"name": "Top", "camera": 0, "translation": [0, 4, 0], "rotation": [-0.70710678, 0, 0, 0.70710678]},
                       {"name": "Spot", "translation": [-1.5, 4, 0.3], "rotation": [-0.70710678, 0, 0, 0.70710678],
                        "extensions": {"KHR_lights_punctual": {"light": 0}}}],
             "meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "mode": 5}]}],
             "animations": [{"channels": [{"sampler": 0, "target": {"node": 1, "path": "translation"}}],
                             "samplers": [{"input": 1, "output": 2}]}],
             "accessors": [{"bufferView": 0, "componentType": 5126, "count": 4, "type": "VEC3"},
                           {"bufferView": 0, "byteOffset": 48, "componentType": 5126, "count": 2, "type": "SCALAR"},
                           {"bufferView": 0, "byteOffset": 56, "componentType": 5126, "count": 2, "type": "VEC3"}],
             "bufferViews": [{"buffer": 0, "byteLength": 80}],
             "buffers": [{"byteLength": 80, "uri": "data:application/octet-stream;base64,%s"}]}
            """;

    private Samples() {}

    /** Writes a .gltf file with one trajectory, Top-Spot, over frames from 1. Another width makes another scene. */
    public static Path scene(Path file, int frames, double plateWidth) {
        float[] floats = {
            -1, 0, -1, -1, 0, 1, 1, 0, -1, 1, 0, 1, 1 / 24f, frames / 24f, -1.2f, 1.5f, 0, -0.3f, 1.5f, 0.1f
        };
        ByteBuffer bytes = ByteBuffer.allocate(floats.length * Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asFloatBuffer().put(floats);
        return write(
                file,
                SCENE.formatted(frames, plateWidth / 2, Base64.getEncoder().encodeToString(bytes.array())));
    }

    /** Writes job.toml for room.gltf, which is written too, with the output in out. The rest goes below [[scene]]. */
    public static Path job(Path folder, int frames, String rest) {
        scene(folder.resolve("room.gltf"), frames, 0.6);
        return write(
                folder.resolve("job.toml"), "out = \"out\"\n" + SETTINGS + "[[scene]]\nfile = \"room.gltf\"\n" + rest);
    }

    public static Plan plan(Path jobFile) {
        return Planner.plan(Job.read(jobFile), new StopRequest());
    }

    /** As a TOML string. */
    public static String quoted(String text) {
        return "\"" + Toml.tomlEscape(text) + "\"";
    }

    public static Path write(Path file, String text) {
        try {
            Files.createDirectories(file.getParent());
            return Files.writeString(file, text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static void edit(Path file, String from, String to) throws IOException {
        write(file, Files.readString(file).replace(from, to));
    }

    /** Makes frames look done to whatever goes by names. */
    public static Path pretendDone(Plan plan, Task task, List<Integer> frames) {
        return write(
                task.scene()
                        .folderIn(plan.out())
                        .pathOf(
                                task.trajectory(),
                                FrameRun.split(frames, frames.size()).get(0)),
                "");
    }

    /** All files below a folder, hidden ones too; none where it does not exist. */
    public static List<Path> filesIn(Path folder) throws IOException {
        if (!Files.exists(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(Files::isRegularFile).sorted().toList();
        }
    }

    /** A hash of every array of a data set, by {@code scene/trajectory/frame/dataset}. A frame may be there only once. */
    public static Map<String, Integer> arraysIn(Path out) {
        Map<String, Integer> arrays = new TreeMap<>();
        for (DataSet.Entry entry : DataSet.list(out).shards()) {
            try (Shard shard = entry.open()) {
                shard.header()
                        .frames()
                        .forEach(frame -> shard.readFrame(frame).tensors().forEach((field, tensor) -> {
                            String key = out.relativize(entry.path().getParent()) + "/" + frame + "/" + field.path();
                            int hash = tensor instanceof FloatTensor floats
                                    ? Arrays.hashCode(floats.values())
                                    : Arrays.hashCode(((ByteTensor) tensor).values());
                            if (arrays.put(key, hash) != null) {
                                throw new AssertionError(key + " is in two shards");
                            }
                        }));
            }
        }
        return arrays;
    }
}
