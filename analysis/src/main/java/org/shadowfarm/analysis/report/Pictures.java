package org.shadowfarm.analysis.report;

import java.awt.image.BufferedImage;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.shadowfarm.analysis.frames.Plane;
import org.shadowfarm.analysis.frames.Surface;

/** Visibility as pictures. The viewer's painter.js has the same colours. */
public final class Pictures {
    /** What the colours of {@link #errors} mean. */
    public static final String ERROR_KEY = "Red is excess shadow, blue is missing shadow.";

    private static final int NOTHING = 0x1b1e24;

    private Pictures() {}

    /** The surface as white clay, under a warm emitter with this visibility and a cool light from the camera. */
    public static BufferedImage shaded(Surface surface, Plane visibility) {
        return paint(surface, pixel -> {
            double key = surface.isValid(pixel) ? surface.emitterCosine(pixel) * visibility.at(pixel) : 0;
            double fill = 0.25 + 0.75 * Math.abs(surface.cameraCosine(pixel));
            return rgb(
                    display(0.045 * fill + 0.93 * key),
                    display(0.060 * fill + 0.82 * key),
                    display(0.095 * fill + 0.66 * key));
        });
    }

    /** The paper's overlay: where the visibility is below the target in red, above it in blue, on a grey picture. */
    public static BufferedImage errors(Surface surface, Plane visibility, Plane target) {
        return paint(surface, pixel -> {
            if (!surface.isValid(pixel)) {
                return rgb(0.2, 0.2, 0.2);
            }
            double grey = 0.5 + 0.3 * target.at(pixel) + 0.15 * Math.abs(surface.cameraCosine(pixel));
            double error = visibility.at(pixel) - target.at(pixel);
            double strength = Math.min(1, 2 * Math.abs(error));
            double rest = grey * (1 - strength);
            return error < 0
                    ? rgb(rest + 0.90 * strength, rest + 0.10 * strength, rest + 0.10 * strength)
                    : rgb(rest + 0.05 * strength, rest + 0.35 * strength, rest + 0.95 * strength);
        });
    }

    private static BufferedImage paint(Surface surface, IntUnaryOperator colour) {
        int[] colours = IntStream.range(0, surface.pixels())
                .map(pixel -> surface.isEmpty(pixel) ? NOTHING : colour.applyAsInt(pixel))
                .toArray();
        BufferedImage picture = new BufferedImage(surface.width(), surface.height(), BufferedImage.TYPE_INT_RGB);
        picture.getRaster().setDataElements(0, 0, surface.width(), surface.height(), colours);
        return picture;
    }

    /** A gamma of 2. */
    private static double display(double light) {
        return Math.sqrt(Math.max(0, light));
    }

    private static int rgb(double red, double green, double blue) {
        return channel(red) << 16 | channel(green) << 8 | channel(blue);
    }

    private static int channel(double value) {
        return (int) Math.round(255 * Math.max(0, Math.min(1, value)));
    }
}
