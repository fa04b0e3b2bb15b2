package org.shadowfarm.analysis.bias;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** How consistent a figure is: its mean, standard deviation and largest value. All are 0 over nothing. */
public record Spread(double mean, double deviation, double largest) {
    static <T> Spread of(List<T> items, ToDoubleFunction<T> figure) {
        double[] values = items.stream().mapToDouble(figure).toArray();
        double mean = Arrays.stream(values).average().orElse(0);
        double variance = Arrays.stream(values)
                .map(value -> (value - mean) * (value - mean))
                .average()
                .orElse(0);
        return new Spread(mean, Math.sqrt(variance), Arrays.stream(values).max().orElse(0));
    }
}
