package org.shadowfarm.schema;

import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.filter.PipelineFilterWithData;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.jspecify.annotations.Nullable;

/** Reads one dataset of one frame, whole or in part, and never returns a value that no checksum has covered. */
final class DatasetReader {
    private static final List<Integer> OUR_FILTERS = List.of(DatasetNode.SHUFFLE_FILTER, DatasetNode.DEFLATE_FILTER);

    private final Hdf5Input input;
    private final String path;
    private final Field field;
    private final Shape shape;
    private final Dataset dataset;

    DatasetReader(Hdf5Input input, int frame, Field field, Layout layout) {
        this.input = input;
        this.path = Names.dataset(frame, field);
        this.field = field;
        this.shape = field.shape(layout);
        this.dataset = input.dataset(path);
        if (!Arrays.equals(dataset.getDimensions(), shape.toArray())) {
            throw input.corrupt(
                    "%s has the shape %s, not %s".formatted(path, Arrays.toString(dataset.getDimensions()), shape));
        }
        // jhdf widens unsigned bytes to int.
        Class<?> expected = field == Field.MASK ? int.class : float.class;
        if (dataset.getJavaType() != expected || dataset.getDataType().getSize() != field.bytesPerValue()) {
            throw input.corrupt(path + " is not of type " + (field == Field.MASK ? "uint8" : "float32"));
        }
    }

    Tensor readWhole() {
        Tiling tiling = tiling();
        Tensor whole = tiling == null
                ? readThroughLibrary()
                : readChunks(tiling, new Crop(0, 0, shape.width(), shape.height()), 0, shape);
        input.requireChecksum(
                path,
                dataset,
                whole instanceof FloatTensor floats
                        ? Checksums.of(floats.values())
                        : Checksums.of(((ByteTensor) whole).values()));
        return whole;
    }

    /** Reads {@code part}'s planes, from {@code firstPlane} on, within the crop. */
    Tensor readPart(Crop crop, int firstPlane, Shape part) {
        Tiling tiling = tiling();
        if (part.size() == shape.size() || tiling == null) {
            return cut(readWhole(), crop, firstPlane, part);
        }
        return readChunks(tiling, crop, firstPlane, part);
    }

    /** How the dataset is chunked, if that is the writer's way. Other HDF5 tools may have stored it differently. */
    private @Nullable Tiling tiling() {
        Tiling tiling = Tiling.of(shape);
        boolean ours = dataset instanceof ChunkedDataset chunked
                && Arrays.equals(chunked.getChunkDimensions(), tiling.chunkLengths())
                && dataset.getFilters().stream()
                        .map(PipelineFilterWithData::getId)
                        .toList()
                        .equals(OUR_FILTERS);
        return ours ? tiling : null;
    }

    private Tensor readThroughLibrary() {
        if (field != Field.MASK) {
            return new FloatTensor(shape, (float[]) dataset.getDataFlat());
        }
        int[] widened = (int[]) dataset.getDataFlat();
        ByteTensor mask = ByteTensor.zeros(shape);
        for (int i = 0; i < widened.length; i++) {
            mask.values()[i] = (byte) widened[i];
        }
        return mask;
    }

    private Tensor cut(Tensor whole, Crop crop, int firstPlane, Shape part) {
        if (part.equals(shape)) {
            return whole;
        }
        Tensor result = zeros(part);
        for (int row = 0; row < part.planes() * crop.height(); row++) {
            int y = (firstPlane + row / crop.height()) * shape.height() + crop.y() + row % crop.height();
            System.arraycopy(
                    array(whole), y * shape.width() + crop.x(), array(result), row * crop.width(), crop.width());
        }
        return result;
    }

    private Tensor readChunks(Tiling tiling, Crop crop, int firstPlane, Shape part) {
        Tensor result = zeros(part);
        byte[] chunk = new byte[tiling.valuesPerChunk() * field.bytesPerValue() + 1];
        Inflater inflater = new Inflater();
        try {
            for (int plane = 0; plane < part.planes(); plane++) {
                for (int row = crop.y() / tiling.tileHeight();
                        row * tiling.tileHeight() < crop.y() + crop.height();
                        row++) {
                    for (int column = crop.x() / tiling.tileWidth();
                            column * tiling.tileWidth() < crop.x() + crop.width();
                            column++) {
                        inflate(inflater, tiling.origin(firstPlane + plane, row, column), chunk);
                        paste(chunk, tiling, row, column, crop, result, plane);
                    }
                }
            }
        } finally {
            inflater.end();
        }
        return result;
    }

    /** {@code chunk} has a byte to spare, so that zlib runs on to the stream's end and checks its Adler-32. */
    private void inflate(Inflater inflater, int[] origin, byte[] chunk) {
        ByteBuffer compressed = ((ChunkedDataset) dataset).getRawChunkBuffer(origin);
        inflater.reset();
        inflater.setInput(compressed);
        try {
            if (inflater.inflate(chunk) != chunk.length - 1 || !inflater.finished()) {
                throw new DataFormatException("wrong length");
            }
        } catch (DataFormatException e) {
            throw ShardException.corrupt(
                    input.path(), path + " fails its checksum in the chunk at " + Arrays.toString(origin), e);
        }
    }

    /** Unshuffles the part of a chunk that lies within the crop. */
    private static void paste(byte[] chunk, Tiling tiling, int row, int column, Crop crop, Tensor result, int plane) {
        int chunkTop = row * tiling.tileHeight();
        int chunkLeft = column * tiling.tileWidth();
        int left = Math.max(chunkLeft, crop.x());
        int count = Math.min(chunkLeft + tiling.tileWidth(), crop.x() + crop.width()) - left;
        int bottom = Math.min(chunkTop + tiling.tileHeight(), crop.y() + crop.height());
        for (int y = Math.max(chunkTop, crop.y()); y < bottom; y++) {
            int from = (y - chunkTop) * tiling.tileWidth() + left - chunkLeft;
            int to = (plane * crop.height() + y - crop.y()) * crop.width() + left - crop.x();
            if (result instanceof FloatTensor floats) {
                unshuffle(chunk, from, tiling.valuesPerChunk(), floats.values(), to, count);
            } else {
                System.arraycopy(chunk, from, array(result), to, count);
            }
        }
    }

    private static void unshuffle(byte[] chunk, int from, int planeBytes, float[] values, int to, int count) {
        for (int x = 0; x < count; x++) {
            values[to + x] = Float.intBitsToFloat((chunk[from + x] & 0xFF)
                    | (chunk[from + x + planeBytes] & 0xFF) << 8
                    | (chunk[from + x + 2 * planeBytes] & 0xFF) << 16
                    | chunk[from + x + 3 * planeBytes] << 24);
        }
    }

    private Tensor zeros(Shape part) {
        return field == Field.MASK ? ByteTensor.zeros(part) : FloatTensor.zeros(part);
    }

    private static Object array(Tensor tensor) {
        return tensor instanceof FloatTensor floats ? floats.values() : ((ByteTensor) tensor).values();
    }
}
