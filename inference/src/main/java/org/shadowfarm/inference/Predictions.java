package org.shadowfarm.inference;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.shadowfarm.common.AtomicFiles;
import org.shadowfarm.common.Folders;
import org.shadowfarm.common.IoErrors;
import org.shadowfarm.common.Progress;
import org.shadowfarm.common.ShadowfarmException;
import org.shadowfarm.common.StopRequest;
import org.shadowfarm.common.Version;
import org.shadowfarm.schema.DataSet;
import org.shadowfarm.schema.Field;
import org.shadowfarm.schema.FloatTensor;
import org.shadowfarm.schema.Frame;
import org.shadowfarm.schema.Layout;
import org.shadowfarm.schema.Metadata;
import org.shadowfarm.schema.Shape;
import org.shadowfarm.schema.Shard;
import org.shadowfarm.schema.ShardFormat;
import org.shadowfarm.schema.ShardHeader;
import org.shadowfarm.schema.ShardWriter;
import org.shadowfarm.vulkan.Device;
import org.slf4j.LoggerFactory;

/** Runs a model over a data set: for each shard, a file of predictions at {@code OUT/<scene>/<trajectory>/}. */
public final class Predictions {
    /**
     * What to compute.
     *
     * @param sizes emitter sizes from 0 to 4; if empty, each shard's own
     * @param pictures whether each prediction is also written as a PNG
     */
    public record Settings(Model model, Precision precision, List<Float> sizes, boolean pictures) {
        public Settings {
            sizes = List.copyOf(sizes);
            sizes.forEach(ShadowNetwork::requireSize);
            if (Set.copyOf(sizes).size() < sizes.size()) {
                throw ShadowfarmException.badInput("--sizes names a size twice: " + sizes + ".");
            }
        }
    }

    /**
     * What a run did.
     *
     * @param keptShards those of the shards whose predictions were there already, from the same model and settings
     */
    public record Summary(String out, int shards, int frames, int keptShards) {}

    private record Task(DataSet.Entry shard, Path file, List<Float> sizes) {}

    private final Settings settings;
    private final List<Task> tasks;
    private final Path out;
    private final Set<String> warnings = new HashSet<>();

    /** Checks the whole data set and the output folder, before any device is needed. */
    public Predictions(Path dataset, Path out, Settings settings) {
        this.settings = settings;
        this.out = out;
        this.tasks = DataSet.open(dataset).trajectories().stream()
                .flatMap(trajectory -> trajectory.shards().stream()
                        .map(shard ->
                                plan(shard, out.resolve(trajectory.scene()).resolve(trajectory.name()))))
                .toList();
        Set<Path> files = new HashSet<>();
        for (Task task : tasks) {
            if (!files.add(task.file())) {
                throw ShadowfarmException.badInput(dataset + " holds several data sets, two of which would both go to "
                        + task.file() + ". Run each into a folder of its own.");
            }
        }
        if (out.toAbsolutePath().normalize().startsWith(dataset.toAbsolutePath().normalize())) {
            throw ShadowfarmException.badInput(
                    out + " lies within the data set, where predictions would mix with shards. Choose another --out.");
        }
    }

    private Task plan(DataSet.Entry shard, Path folder) {
        NetworkInput.requireReadable(shard, settings.model().architecture().features());
        List<Float> sizes = settings.sizes().isEmpty() ? shard.header().sizes() : settings.sizes();
        sizes.forEach(ShadowNetwork::requireSize);
        Path file = folder.resolve(Objects.requireNonNull(shard.path().getFileName()));
        if (Files.exists(file) && !holdsPredictions(DataSet.open(file).shards().get(0))) {
            throw ShadowfarmException.badInput(
                    file + " exists, and is not a sound file of predictions. Choose another --out, or remove it.");
        }
        return new Task(shard, file, sizes);
    }

    private static boolean holdsPredictions(DataSet.Entry file) {
        return file.problem().isEmpty() && file.header().format() == ShardFormat.PREDICTIONS;
    }

    /** Writes the files. Those that an earlier run of the same model left are kept, so an interrupted run goes on. */
    public Summary write(Device device, Progress progress, StopRequest stop) {
        int frames = tasks.stream()
                .mapToInt(task -> task.shard().header().frames().size())
                .sum();
        int done = 0;
        int kept = 0;
        progress.update(0, frames);
        try (ShadowNetwork network = new ShadowNetwork(device, settings.model(), settings.precision())) {
            for (Task task : tasks) {
                Metadata metadata = metadata(task, device);
                warnOfMismatch(task);
                int before = done;
                if (isDone(task, metadata)) {
                    kept++;
                } else {
                    write(network, task, metadata, (frame, all) -> progress.update(before + frame, frames), stop);
                }
                done += task.shard().header().frames().size();
            }
        }
        progress.update(frames, frames);
        return new Summary(out.toString(), tasks.size(), frames, kept);
    }

    private void write(ShadowNetwork network, Task task, Metadata metadata, Progress progress, StopRequest stop) {
        try (Shard shard = task.shard().open();
                ShardWriter writer =
                        new ShardWriter(task.file(), ShardFormat.PREDICTIONS, task.sizes(), metadata, Runnable::run)) {
            List<Integer> frames = shard.header().frames();
            for (int i = 0; i < frames.size(); i++) {
                progress.update(i, frames.size());
                stop.throwIfRequested();
                NetworkInput input = NetworkInput.read(shard, frames.get(i), 0, network.features());
                FloatTensor images = new FloatTensor(
                        Shape.of(task.sizes().size(), input.height(), input.width()),
                        network.predict(input, task.sizes()));
                writer.add(new Frame(frames.get(i), Map.of(Field.PREDICTIONS, images)));
                for (int size = 0; settings.pictures() && size < task.sizes().size(); size++) {
                    writePicture(
                            images.slice(size),
                            picture(task, frames.get(i), task.sizes().get(size)));
                }
            }
            writer.commit();
        }
    }

    private Metadata metadata(Task task, Device device) {
        Model model = settings.model();
        return task.shard()
                .header()
                .metadata()
                .with(
                        "inference",
                        Map.of(
                                "model_sha256", model.sha256(),
                                "architecture", model.architecture(),
                                "training", model.provenance(),
                                "precision", settings.precision().name().toLowerCase(Locale.ROOT),
                                "device", device.info().name(),
                                "program_version", Version.CURRENT));
    }

    private boolean isDone(Task task, Metadata metadata) {
        if (!Files.exists(task.file())) {
            return false;
        }
        ShardHeader existing = DataSet.open(task.file()).shards().get(0).header();
        return existing.metadata().equals(metadata)
                && existing.sizes().equals(task.sizes())
                && existing.frames().equals(task.shard().header().frames())
                && (!settings.pictures() || hasPictures(task));
    }

    private static boolean hasPictures(Task task) {
        return task.shard().header().frames().stream()
                .allMatch(frame -> task.sizes().stream().allMatch(size -> Files.exists(picture(task, frame, size))));
    }

    private void warnOfMismatch(Task task) {
        try (Shard shard = task.shard().open()) {
            Layout layout = shard.header().layout();
            double fieldOfView =
                    NetworkInput.fieldOfView(shard, shard.header().frames().get(0));
            Provenance training = settings.model().provenance();
            Stream.concat(
                            training.mismatch(layout.width(), layout.height(), fieldOfView).stream(),
                            task.sizes().stream().flatMap(size -> training.mismatch(size).stream()))
                    .filter(warnings::add)
                    .forEach(LoggerFactory.getLogger(Predictions.class)::warn);
        }
    }

    private static Path picture(Task task, int frame, float size) {
        String number =
                new BigDecimal(Float.toString(size)).stripTrailingZeros().toPlainString();
        return task.file().resolveSibling(String.format(Locale.ROOT, "%06d-size-%s.png", frame, number));
    }

    /** Visibility as it is, without gamma: 0 is black and 1 is white. */
    private static void writePicture(FloatTensor visibility, Path file) {
        int width = visibility.shape().width();
        BufferedImage image = new BufferedImage(width, visibility.shape().height(), BufferedImage.TYPE_BYTE_GRAY);
        for (int i = 0; i < visibility.values().length; i++) {
            image.getRaster()
                    .setSample(
                            i % width, i / width, 0, Math.round(255 * visibility.values()[i]));
        }
        try {
            Folders.createFor(file);
            AtomicFiles.write(file, temporary -> ImageIO.write(image, "png", temporary.toFile()));
        } catch (IOException e) {
            throw ShadowfarmException.failed("Cannot write " + file + ": " + IoErrors.reason(e) + ".", e);
        }
    }
}
