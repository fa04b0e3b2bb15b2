package org.shadowfarm.training;

import ai.djl.ndarray.NDManager;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.shadowfarm.common.Progress;
import org.shadowfarm.common.ShadowfarmException;
import org.shadowfarm.common.StopRequest;
import org.shadowfarm.inference.Architecture;
import org.shadowfarm.inference.Feature;
import org.shadowfarm.inference.Model;
import org.shadowfarm.inference.Provenance;
import org.shadowfarm.inference.graph.InitialWeights;
import org.shadowfarm.inference.graph.Safetensors;
import org.shadowfarm.inference.graph.Tensor;
import org.shadowfarm.training.TrainingSettings.Recipe;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Trains a network: steps, tests on held-out frames, checkpoints, and the final choice among the best three. */
public final class Trainer {
    private static final Logger LOG = LoggerFactory.getLogger(Trainer.class);
    private static final int LOG_ROWS = 500;

    private final TrainingSettings settings;
    private final Recipe recipe;
    private final Architecture architecture;
    private final TrainingSet data;
    private final int perturbations;
    private final DoubleSummaryStatistics fieldsOfView;
    private final RunFolder folder;
    private final Optional<Safetensors> checkpoint;
    private final History history;
    private final StopRequest stop;

    private int step;
    private double unloggedLoss;

    private Trainer(TrainingSettings settings, Path out, StopRequest stop) {
        this.settings = settings;
        this.recipe = settings.recipe();
        this.architecture = settings.architecture();
        this.stop = stop;
        this.data = TrainingSet.open(settings.datasets(), settings.heldOut(), architecture.features());
        this.perturbations = data.perturbations(recipe.perturbations());
        this.fieldsOfView = data.fieldsOfView();
        this.folder = new RunFolder(out, decisiveSettings(settings, perturbations, data));
        this.checkpoint = folder.resume();
        this.history = checkpoint
                .map(file -> file.metadata("history", History.class))
                .orElseGet(() -> new History(List.of(), List.of()));
        this.step = history.lastLogged();
    }

    /**
     * Trains into the folder {@code out}, going on from its checkpoint if it has one. A stop request saves a checkpoint
     * and ends the call with an exception.
     */
    public static TrainingResult train(TrainingSettings settings, Path out, Progress progress, StopRequest stop) {
        Trainer trainer = new Trainer(settings, out, stop);
        try (NDManager manager = Torch.start(settings.threads())) {
            trainer.learn(manager, progress);
            return trainer.choose(manager);
        }
    }

    private void learn(NDManager manager, Progress progress) {
        Path vgg = settings.vgg();
        Loss loss = new Loss(
                vgg == null ? Perception.EDGES : new Vgg19(manager, vgg),
                recipe.squaredWeight(),
                Arithmetic.choose(settings.bfloat16(), manager));
        announce(manager);
        try (Learner learner = new Learner(manager, architecture, firstWeights(), checkpoint, loss);
                BatchLoader batches = new BatchLoader(data, settings, 1 + perturbations, step)) {
            try {
                testIfDue(learner);
                while (step < recipe.steps()) {
                    progress.update(step, recipe.steps());
                    stop.throwIfRequested();
                    advance(learner, batches.next());
                    testIfDue(learner);
                }
                progress.update(step, recipe.steps());
            } catch (ShadowfarmException e) {
                if (e.kind() == ShadowfarmException.Kind.INTERRUPTED) {
                    save(learner);
                }
                throw e;
            }
        }
    }

    private void advance(Learner learner, Batch batch) {
        step++;
        float loss = learner.learn(batch, step, recipe.learningRateAt(step));
        requireFinite(loss);
        unloggedLoss += loss;
        if (step % Math.max(1, recipe.steps() / LOG_ROWS) == 0) {
            logLoss();
        }
    }

    private void testIfDue(Learner learner) {
        if (step == history.lastTested() || (step % recipe.testEvery() != 0 && step != recipe.steps())) {
            return;
        }
        double error = errors(List.of(learner.network()), data.heldOut())[0];
        requireFinite(error);
        History.Test test = new History.Test(step, error);
        history.tests().add(test);
        if (history.best().contains(test)) {
            Model.of(architecture, provenance(), learner.network().download()).save(folder.candidate(step));
        }
        save(learner);
        LOG.debug("Step {}: MSE {} on the held-out frames", step, (float) error);
    }

    private TrainingResult choose(NDManager manager) {
        List<History.Test> best = history.best();
        List<TorchNetwork> networks = best.stream()
                .map(test -> Model.load(folder.candidate(test.step())))
                .map(model -> new TorchNetwork(manager, architecture, model.tensors()))
                .toList();
        LOG.info(
                "Choosing among the best {} on all {} frames.",
                best.size(),
                data.all().size());
        double[] errors = errors(networks, data.all());
        List<TrainingResult.Candidate> ranking = IntStream.range(0, best.size())
                .mapToObj(i -> new TrainingResult.Candidate(
                        best.get(i).step(), best.get(i).error(), errors[i]))
                .sorted(Comparator.comparingDouble(TrainingResult.Candidate::fullSetMse))
                .toList();
        Model.load(folder.candidate(ranking.get(0).step())).save(folder.chosenModel());
        return new TrainingResult(
                folder.chosenModel().toString(),
                recipe.steps(),
                lossInWords(),
                data.training().size(),
                data.heldOut().size(),
                ranking);
    }

    private double[] errors(List<TorchNetwork> networks, List<StoredFrame> frames) {
        return Scores.meanSquaredErrors(networks, architecture.features(), frames, stop);
    }

    private void save(Learner learner) {
        logLoss();
        folder.save(history, learner.state(), lossInWords());
    }

    private void logLoss() {
        int steps = step - history.lastLogged();
        if (steps > 0) {
            history.losses()
                    .add(new History.Stretch(
                            step, unloggedLoss / steps, recipe.learningRateAt(step), Host.residentMegabytes()));
            unloggedLoss = 0;
        }
    }

    private void requireFinite(double value) {
        if (!Double.isFinite(value)) {
            throw ShadowfarmException.failed(("Training diverged at step %d: the error is %s. Start again in another"
                            + " folder with a --learning-rate below %s; the files saved so far are sound.")
                    .formatted(step, value, recipe.learningRate()));
        }
    }

    private Map<String, Tensor> firstWeights() {
        Model start = settings.start();
        return start == null ? InitialWeights.of(architecture, recipe.seed()) : start.tensors();
    }

    private void announce(NDManager manager) {
        LOG.info(
                "Training {} weights on {} frames, with {} held out, on the {}. Loss: {}.",
                architecture.weightCount(),
                data.training().size(),
                data.heldOut().size(),
                manager.getDevice().isGpu() ? "GPU" : "CPU",
                lossInWords());
        if (data.sizes().size() > 1 && !architecture.features().contains(Feature.EMITTER_COSINE)) {
            LOG.warn("The emitter's size travels in c_e, so without that feature all sizes get the same shadow.");
        }
        if (step > 0) {
            LOG.info("Going on from the checkpoint at step {}.", step);
        }
    }

    private String lossInWords() {
        return "0.9 L1 + 0.1 " + (settings.vgg() == null ? "edges (in place of VGG-19)" : "VGG-19")
                + (recipe.squaredWeight() > 0 ? " + " + recipe.squaredWeight() + " L2" : "")
                + ", " + perturbations + (perturbations == 1 ? " perturbed view" : " perturbed views");
    }

    private Provenance provenance() {
        Model start = settings.start();
        return new Provenance(
                data.layout().width(),
                data.layout().height(),
                fieldsOfView.getMin(),
                fieldsOfView.getMax(),
                data.sizes(),
                lossInWords(),
                step + (start == null ? 0 : start.provenance().steps()));
    }

    private static Map<String, Object> decisiveSettings(
            TrainingSettings settings, int perturbations, TrainingSet data) {
        Architecture architecture = settings.architecture();
        Recipe recipe = settings.recipe();
        Model start = settings.start();
        Map<String, Object> named = new LinkedHashMap<>();
        named.put("--variant", architecture.variant());
        named.put("--levels", architecture.levels());
        named.put(
                "--features",
                architecture.features().stream().map(Feature::symbol).collect(Collectors.joining(",")));
        named.put("--start-from", start == null ? "none" : start.sha256());
        named.put("--vgg", settings.vgg() == null ? "none" : "given");
        named.put("--steps", recipe.steps());
        named.put("--batch", recipe.batch());
        named.put("--crop", recipe.crop());
        named.put("--learning-rate", recipe.learningRate());
        named.put("--perturbations", perturbations);
        named.put("--squared-weight", recipe.squaredWeight());
        named.put("--between-sizes", recipe.betweenSizes());
        named.put("--test-every", recipe.testEvery());
        named.put("--seed", recipe.seed());
        named.put("its frames", data.fingerprint());
        return named;
    }
}
