package org.shadowfarm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shadowfarm.analysis.bias.BiasCheck;
import org.shadowfarm.analysis.bias.Cause;
import org.shadowfarm.analysis.bias.Finding;
import org.shadowfarm.analysis.bias.Limits;
import org.shadowfarm.analysis.bias.Verdict;
import org.shadowfarm.analysis.frames.Catalogue;
import org.shadowfarm.analysis.frames.FrameRef;
import org.shadowfarm.analysis.frames.Plane;
import org.shadowfarm.common.Progress;
import org.shadowfarm.scenes.SceneOptions;
import org.shadowfarm.scenes.Scenes;
import org.shadowfarm.schema.Field;
import org.shadowfarm.schema.FloatTensor;
import org.shadowfarm.schema.Frame;
import org.shadowfarm.schema.ShardFormat;
import org.shadowfarm.schema.ShardWriter;
import org.shadowfarm.schema.Tensor;

@Tag("conformance")
class BiasOfRealScenesTest {
    private static final int WIDTH = 256;
    private static final int HEIGHT = 128;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"living-room", "living-room-unseen", "sponza"})
    void soundDataPassesAndEachFaultFailsByItsName(String name) {
        Path scene = Path.of(System.getProperty("shadowfarm.shared"), "scenes", name + ".glb");
        Path out = folder.resolve("sound");
        Outcome.of(
                        "generate",
                        scene,
                        "--out=" + out,
                        "--resolution=" + WIDTH + "x" + HEIGHT,
                        "--frames=1,48",
                        "--sizes=0",
                        "--spp=8",
                        "--perturbations=0")
                .succeeded();
        Catalogue sound = Catalogue.open(out);
        FrameRef frame = sound.frames().get(0);
        Plane target = frame.plane(Field.TARGETS, 0);
        HostTracer tracer = new HostTracer(Scenes.open(scene, SceneOptions.DEFAULT), frame.number());

        assertThat(BiasCheck.run(sound, Limits.DEFAULT, Progress.NONE).passed()).isTrue();
        assertThat(failures(frame, Plane.of(WIDTH, HEIGHT, i -> target.at(i % WIDTH - 2, i / WIDTH))))
                .containsExactly(Cause.SHIFTED);
        assertThat(failures(frame, Plane.of(WIDTH, HEIGHT, i -> target.at(i % WIDTH, i / WIDTH + 2))))
                .containsExactly(Cause.SHIFTED);
        assertThat(failures(frame, Plane.of(WIDTH, HEIGHT, i -> target.at(i % WIDTH, HEIGHT - 1 - i / WIDTH))))
                .containsExactly(Cause.FLIPPED);
        assertThat(failures(frame, sound.frames().get(1).plane(Field.TARGETS, 0)))
                .containsExactly(Cause.OTHER_FRAME);
        assertThat(failures(frame, tracer.visibility(WIDTH, HEIGHT, 0.05f))).containsExactly(Cause.RAY_OFFSET);
        assertThat(failures(frame, tracer.visibility(WIDTH, HEIGHT, 1e-4f)))
                .as("the same tracer, without the fault")
                .isEmpty();
    }

    /** Why the frame fails with this as its target. */
    private List<Cause> failures(FrameRef frame, Plane target) {
        Map<Field, Tensor> tensors = new EnumMap<>(
                frame.read(shard -> shard.readFrame(frame.number())).tensors());
        tensors.put(
                Field.TARGETS,
                new FloatTensor(Field.TARGETS.shape(frame.sequence().layout()), target.values()));
        Path file = folder.resolve("faulty.h5");
        try (ShardWriter writer = new ShardWriter(
                file, ShardFormat.SHARD, List.of(0f), frame.sequence().metadata(), Runnable::run)) {
            writer.add(new Frame(frame.number(), tensors));
            writer.commit();
        }
        Verdict verdict = BiasCheck.run(Catalogue.open(file), Limits.DEFAULT, Progress.NONE);
        return verdict.frames().get(0).findings().stream()
                .filter(Finding::fails)
                .map(Finding::cause)
                .toList();
    }
}
