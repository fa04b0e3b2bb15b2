package org.shadowfarm.analysis.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Image;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.shadowfarm.schema.Crop;

/** Pictures in labelled columns. Each is scaled to the columns' width as it is added, and only that copy is kept. */
public final class Sheet {
    private static final Color PAPER = new Color(0x111317);
    private static final Color INK = new Color(0xe8eaee);
    private static final Color FAINT_INK = new Color(0x9aa2b1);
    private static final Color MARK = new Color(0xff9f43);
    private static final int MARGIN = 16;
    private static final int GAP = 6;

    private record Band(int height, Consumer<Graphics2D> painter) {}

    private final int columns;
    private final int columnWidth;
    private final List<Band> bands = new ArrayList<>();

    /** A sheet with one column for each heading. */
    public Sheet(List<String> headings, int columnWidth) {
        this.columns = headings.size();
        this.columnWidth = columnWidth;
        int points = columnWidth < 300 ? 14 : 19;
        bands.add(new Band(points + 12, canvas -> {
            Graphics2D pen = pen(canvas, INK, Font.BOLD, points);
            for (int column = 0; column < columns; column++) {
                pen.drawString(shortened(pen, headings.get(column), columnWidth), left(column), points);
            }
        }));
    }

    /** A part of a picture, as a picture. */
    public static BufferedImage crop(BufferedImage picture, Crop crop) {
        return picture.getSubimage(crop.x(), crop.y(), crop.width(), crop.height());
    }

    /** Adds a row of pictures, of one size. */
    public void row(List<BufferedImage> pictures) {
        row(pictures, List.of());
    }

    /** Adds a row of pictures with frames drawn around parts of them. */
    public void row(List<BufferedImage> pictures, List<Crop> marked) {
        double scale = (double) columnWidth / pictures.get(0).getWidth();
        int height = (int) Math.max(1, Math.round(scale * pictures.get(0).getHeight()));
        List<BufferedImage> tiles =
                pictures.stream().map(picture -> scaled(picture, height)).toList();
        bands.add(new Band(height + GAP, canvas -> {
            canvas.setColor(MARK);
            canvas.setStroke(new BasicStroke(1.5f));
            for (int column = 0; column < tiles.size(); column++) {
                canvas.drawImage(tiles.get(column), left(column), 0, null);
                for (Crop crop : marked) {
                    canvas.drawRect(
                            left(column) + (int) (scale * crop.x()),
                            (int) (scale * crop.y()),
                            (int) (scale * crop.width()) - 1,
                            (int) (scale * crop.height()) - 1);
                }
            }
        }));
    }

    /** Adds a line of small print across the sheet. */
    public void caption(String text) {
        print(List.of(text), left(columns) - GAP);
    }

    /** Adds a line of small print with one text under each column. */
    public void captions(List<String> texts) {
        print(texts, columnWidth);
    }

    public BufferedImage toPicture() {
        int height = bands.stream().mapToInt(Band::height).sum() + 2 * MARGIN - GAP;
        BufferedImage picture = new BufferedImage(left(columns) - GAP + 2 * MARGIN, height, BufferedImage.TYPE_INT_RGB);
        Graphics2D canvas = picture.createGraphics();
        canvas.setColor(PAPER);
        canvas.fillRect(0, 0, picture.getWidth(), picture.getHeight());
        canvas.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        canvas.translate(MARGIN, MARGIN);
        for (Band band : bands) {
            band.painter().accept(canvas);
            canvas.translate(0, band.height());
        }
        canvas.dispose();
        return picture;
    }

    private void print(List<String> texts, int width) {
        bands.add(new Band(24, canvas -> {
            Graphics2D pen = pen(canvas, FAINT_INK, Font.PLAIN, 13);
            for (int column = 0; column < texts.size(); column++) {
                pen.drawString(shortened(pen, texts.get(column), width), left(column), 12);
            }
        }));
    }

    private int left(int column) {
        return column * (columnWidth + GAP);
    }

    /** Enlarging keeps pixels square, and reducing averages them: neither invents or hides an artefact. */
    private BufferedImage scaled(BufferedImage picture, int height) {
        Image source = picture.getWidth() > columnWidth
                ? picture.getScaledInstance(columnWidth, height, Image.SCALE_AREA_AVERAGING)
                : picture;
        BufferedImage tile = new BufferedImage(columnWidth, height, BufferedImage.TYPE_INT_RGB);
        Graphics2D canvas = tile.createGraphics();
        canvas.drawImage(source, 0, 0, columnWidth, height, null);
        canvas.dispose();
        return tile;
    }

    private static Graphics2D pen(Graphics2D canvas, Color colour, int style, int points) {
        canvas.setColor(colour);
        canvas.setFont(new Font(Font.SANS_SERIF, style, points));
        return canvas;
    }

    private static String shortened(Graphics2D pen, String text, int width) {
        String shown = text;
        for (int end = text.length(); end > 0 && pen.getFontMetrics().stringWidth(shown) > width; ) {
            end = text.offsetByCodePoints(end, -1);
            shown = text.substring(0, end) + "…";
        }
        return shown;
    }
}
