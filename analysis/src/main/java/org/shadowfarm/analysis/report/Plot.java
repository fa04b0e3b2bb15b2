package org.shadowfarm.analysis.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.image.BufferedImage;
import java.util.Locale;
import java.util.stream.Stream;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Curves over shared axes, in the reports' one style. */
public final class Plot {
    /** Okabe and Ito's colours, which stay apart for colour-blind readers. */
    private static final Color[] COLOURS = Stream.of(
                    0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x000000, 0x999999)
            .map(Color::new)
            .toArray(Color[]::new);

    /** With more points than this, markers would hide the line. */
    private static final int MARKED_POINTS = 24;

    private final XYChart chart = new XYChart(1000, 380);

    public Plot(String xAxis, String yAxis) {
        chart.setXAxisTitle(xAxis);
        chart.setYAxisTitle(yAxis);
        Font font = new Font(Font.SANS_SERIF, Font.PLAIN, 13);
        XYStyler style = chart.getStyler();
        style.setChartBackgroundColor(Color.WHITE);
        style.setSeriesColors(COLOURS);
        style.setLegendBorderColor(Color.WHITE);
        style.setLegendFont(font);
        style.setAxisTitleFont(font);
        style.setAxisTickLabelsFont(font);
        style.setPlotBorderVisible(false);
        style.setPlotGridLinesColor(new Color(0xe3e6ea));
        style.setPlotGridLinesStroke(new BasicStroke(1));
        style.setLocale(Locale.ROOT);
        style.setDecimalPattern("0.#####");
        style.setYAxisMin(0.0);
    }

    public Plot logarithmicX() {
        chart.getStyler().setXAxisLogarithmic(true);
        return this;
    }

    /** Adds a curve of one point or more, under a name that no other has. */
    public Plot curve(String name, double[] x, double[] y) {
        XYSeries series = chart.addSeries(name, x, y);
        series.setMarker(x.length <= MARKED_POINTS ? SeriesMarkers.CIRCLE : SeriesMarkers.NONE);
        series.setLineStyle(new BasicStroke(2, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
        return this;
    }

    public BufferedImage toPicture() {
        return BitmapEncoder.getBufferedImage(chart);
    }
}
