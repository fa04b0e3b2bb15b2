package org.shadowfarm.scenes.input;

import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Iterator;
import java.util.Objects;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.jspecify.annotations.Nullable;
import org.shadowfarm.scenes.AlphaTexture;

/**
 * One channel of a decoded image, taken as opacity.
 *
 * @param lowest the smallest texel, from 0 to 1
 * @param highest the largest texel, from 0 to 1
 */
public record AlphaImage(int width, int height, byte[] texels, float lowest, float highest) {
    public static final AlphaImage OPAQUE = of(1, 1, new byte[] {(byte) 255});

    /** For masks whose holes come from the multiplier alone. */
    public static final AlphaTexture OPAQUE_TEXTURE =
            OPAQUE.asTexture(AlphaTexture.Wrap.CLAMP, AlphaTexture.Wrap.CLAMP, true);

    /** Where in an image the opacity is. */
    public enum Source {
        /** In the alpha channel; an image without one is opaque. */
        ALPHA,
        /** In the alpha channel if that holds anything, else in the brightness: how OBJ's alpha maps come. */
        ALPHA_OR_GREY
    }

    /** Decodes PNG, JPEG, WebP, TGA, BMP, GIF or TIFF. The exception's message is a phrase for the user. */
    public static AlphaImage decode(ByteBuffer encoded, Source source) throws IOException {
        byte[] bytes = new byte[encoded.remaining()];
        encoded.duplicate().get(bytes);
        boolean jpeg = bytes.length > 2 && bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xD8;
        if (jpeg && source == Source.ALPHA) {
            return OPAQUE;
        }
        BufferedImage image = read(bytes, source);
        if (image == null) {
            return OPAQUE;
        }
        AlphaImage alpha = image.getColorModel().hasAlpha() ? channel(image, true) : OPAQUE;
        return source == Source.ALPHA || alpha.lowest < 1 ? alpha : channel(image, false);
    }

    public AlphaTexture asTexture(AlphaTexture.Wrap wrapU, AlphaTexture.Wrap wrapV, boolean nearest) {
        return new AlphaTexture(width, height, texels, wrapU, wrapV, nearest);
    }

    /**
     * Forgets nothing that it has read. The TGA decoder marks where its texels begin by flushing, and in a file of a few
     * texels it looks for a footer before that mark.
     */
    private static final class WholeStream extends MemoryCacheImageInputStream {
        private long mark;

        WholeStream(byte[] bytes) {
            super(new ByteArrayInputStream(bytes));
        }

        @Override
        public void flushBefore(long position) {
            mark = position;
        }

        @Override
        public long getFlushedPosition() {
            return mark;
        }
    }

    /** Null where the header alone shows that there is no opacity to read. */
    private static @Nullable BufferedImage read(byte[] bytes, Source source) throws IOException {
        try (ImageInputStream in = new WholeStream(bytes)) {
            Iterator<ImageReader> readers = ImageIO.getImageReaders(in);
            if (!readers.hasNext()) {
                throw new IOException("it is not a PNG, JPEG, WebP, TGA, BMP, GIF or TIFF image");
            }
            ImageReader reader = readers.next();
            try {
                reader.setInput(in, true, true);
                if (source == Source.ALPHA
                        && !reader.getImageTypes(0).next().getColorModel().hasAlpha()) {
                    return null;
                }
                if (Math.max(reader.getWidth(0), reader.getHeight(0)) > Limits.TEXTURE_SIDE) {
                    throw new IOException("it is more than " + Limits.TEXTURE_SIDE + " texels across, the limit");
                }
                return reader.read(0);
            } finally {
                reader.dispose();
            }
        } catch (IOException e) {
            throw new IOException(Objects.requireNonNullElse(e.getMessage(), "it is cut short"), e);
        } catch (RuntimeException e) {
            // ImageIO's decoders meet damaged data with whatever exception comes first.
            throw new IOException("it is damaged", e);
        }
    }

    /** Reads raw samples, since getRGB would bend grey values through a gamma curve. */
    private static AlphaImage channel(BufferedImage image, boolean alpha) {
        int width = image.getWidth();
        Raster raster = image.getRaster();
        IndexColorModel palette = image.getColorModel() instanceof IndexColorModel indexed ? indexed : null;
        int band = alpha && palette == null ? raster.getNumBands() - 1 : 0;
        double full = Math.pow(2, raster.getSampleModel().getSampleSize(band)) - 1;
        byte[] texels = new byte[width * image.getHeight()];
        int[] row = new int[width];
        for (int y = 0; y < image.getHeight(); y++) {
            raster.getSamples(0, y, width, 1, band, row);
            for (int x = 0; x < width; x++) {
                if (palette == null) {
                    texels[y * width + x] = (byte) Math.round(row[x] * 255.0 / full);
                } else {
                    texels[y * width + x] = (byte) (alpha ? palette.getAlpha(row[x]) : palette.getRed(row[x]));
                }
            }
        }
        return of(width, image.getHeight(), texels);
    }

    private static AlphaImage of(int width, int height, byte[] texels) {
        int lowest = 255;
        int highest = 0;
        for (byte texel : texels) {
            lowest = Math.min(lowest, Byte.toUnsignedInt(texel));
            highest = Math.max(highest, Byte.toUnsignedInt(texel));
        }
        return new AlphaImage(width, height, texels, lowest / 255f, highest / 255f);
    }
}
