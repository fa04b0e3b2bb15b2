package org.shadowfarm.training;

import java.awt.Color;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jfree.chart.ChartUtils;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.LogarithmicAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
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
        XYSeries losses = new XYSeries("Loss: " + loss);
        history.losses().forEach(row -> losses.add(row.step(), Math.max(row.loss(), PLOT_FLOOR)));
        XYSeries tests = new XYSeries("MSE on held-out frames");
        history.tests().forEach(test -> tests.add(test.step(), Math.max(test.error(), PLOT_FLOOR)));
        XYSeriesCollection series = new XYSeriesCollection(losses);
        series.addSeries(tests);

        XYLineAndShapeRenderer lines = new XYLineAndShapeRenderer(true, false);
        lines.setSeriesPaint(0, new Color(0x0072b2));
        lines.setSeriesPaint(1, new Color(0xd55e00));
        lines.setSeriesShapesVisible(1, true);
        NumberAxis steps = new NumberAxis("Step");
        steps.setStandardTickUnits(NumberAxis.createIntegerTickUnits());
        LogarithmicAxis values = new LogarithmicAxis(null);
        values.setAutoRangeNextLogFlag(true);
        JFreeChart chart = new JFreeChart(new XYPlot(series, steps, values, lines));
        chart.setBackgroundPaint(Color.WHITE);
        AtomicFiles.write(file, temporary -> ChartUtils.saveChartAsPNG(temporary.toFile(), chart, 900, 500));
    }

    private static String number(double value) {
        return String.format(Locale.ROOT, "%.6g", value);
    }
}
