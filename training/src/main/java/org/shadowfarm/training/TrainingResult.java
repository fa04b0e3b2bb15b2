package org.shadowfarm.training;

import java.util.List;

/**
 * How a training run ended.
 *
 * @param model the chosen model's file
 * @param loss the loss in words
 * @param candidates the best models on the held-out frames, the chosen one first
 */
public record TrainingResult(
        String model, int steps, String loss, int trainingFrames, int heldOutFrames, List<Candidate> candidates) {
    /** The model after some step, with its mean squared errors. */
    public record Candidate(int step, double heldOutMse, double fullSetMse) {}
}
