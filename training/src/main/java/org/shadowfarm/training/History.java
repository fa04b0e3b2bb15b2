package org.shadowfarm.training;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The losses and tests of a run so far. The lists grow as it goes on. */
record History(List<Stretch> losses, List<Test> tests) {
    private static final int KEPT = 3;

    /**
     * Some steps of training.
     *
     * @param step the last of them
     * @param loss their mean loss
     * @param residentMegabytes the process's memory after them, or 0 if the system does not tell
     */
    record Stretch(int step, double loss, double learningRate, long residentMegabytes) {}

    /** The mean squared error on the held-out frames after a step. */
    record Test(int step, double error) {}

    History {
        losses = new ArrayList<>(losses);
        tests = new ArrayList<>(tests);
    }

    /** The tests whose models are kept, best first. */
    List<Test> best() {
        return tests.stream()
                .sorted(Comparator.comparingDouble(Test::error))
                .limit(KEPT)
                .toList();
    }

    int lastLogged() {
        return losses.isEmpty() ? 0 : losses.get(losses.size() - 1).step();
    }

    int lastTested() {
        return tests.isEmpty() ? 0 : tests.get(tests.size() - 1).step();
    }
}
