package org.shadowfarm.training;

import java.awt.Color;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.BitmapEncoder.BitmapFormat;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.Styler.LegendPosition;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.SeriesMarkers;
import org.shadowfarm.common.AtomicFiles;

/** A run's history as a table and as a plot. */
final class LossLog {
    /** A logarithmic axis has no place for zero. */
    private static final double PLOT_FLOOR = 1e-7;

    private LossLog() {}

    static void writeTable(History history, Path file) throws IOException {
        Map<Integer, String> tests =
                history.tests().stream().collect(Collectors.toMap(History.Test::step, test -> number(test.error())));
        StringBuilder table = new StringBuilder("step,loss,learning_rate,held_out_mse,resident_mb\n");
        for (History.Stretch row : history.losses()) {
            table.append(String.join(
                            ",",
                            Integer.toString(row.step()),
                            number(row.loss()),
                            number(row.learningRate()),
                            tests.getOrDefault(row.step(), ""),
                            Long.toString(row.residentMegabytes())))
                    .append('\n');
        }
        AtomicFiles.writeString(file, table.toString());
    }

    static void writePlot(History history, String loss, Path file) throws IOException {
        XYChart chart = new XYChart(900, 500);
        chart.setXAxisTitle("Step");
        XYStyler style = chart.getStyler();
        style.setYAxisLogarithmic(true);
        style.setChartBackgroundColor(Color.WHITE);
        style.setLegendPosition(LegendPosition.InsideNE);
        style.setSeriesColors(new Color[] {new Color(0x0072b2), new Color(0xd55e00)});
        style.setLocale(Locale.ROOT);
        style.setXAxisMin(0.0);
        addCurve(chart, "Loss: " + loss, history.losses(), History.Stretch::step, History.Stretch::loss)
                .setMarker(SeriesMarkers.NONE);
        if (!history.tests().isEmpty()) {
            addCurve(chart, "MSE on held-out frames", history.tests(), History.Test::step, History.Test::error);
        }
        AtomicFiles.write(
                file, temporary -> Files.write(temporary, BitmapEncoder.getBitmapBytes(chart, BitmapFormat.PNG)));
    }

    private static <T> XYSeries addCurve(
            XYChart chart, String name, List<T> points, ToDoubleFunction<T> step, ToDoubleFunction<T> value) {
        return chart.addSeries(
                name,
                points.stream().mapToDouble(step).toArray(),
                points.stream()
                        .mapToDouble(value)
                        .map(y -> Math.max(y, PLOT_FLOOR))
                        .toArray());
    }

    private static String number(double value) {
        return String.format(Locale.ROOT, "%.6g", value);
    }
}
