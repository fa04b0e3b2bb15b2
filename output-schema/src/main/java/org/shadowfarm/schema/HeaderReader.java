package org.shadowfarm.schema;

import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Reads what a shard says about itself. */
final class HeaderReader {
    private final Hdf5Input input;

    private HeaderReader(Hdf5Input input) {
        this.input = input;
    }

    static ShardHeader read(Hdf5Input input) {
        return input.guard("its table of contents", new HeaderReader(input)::header);
    }

    /** The datasets that one frame has. Those of later versions are passed over. */
    static Set<Field> fields(Hdf5Input input, ShardFormat format, int frame) {
        Set<Field> fields = EnumSet.copyOf(format.required());
        for (Field field : format.allowed()) {
            if (input.find(Names.dataset(frame, field)) != null) {
                fields.add(field);
            }
        }
        return fields;
    }

    private ShardHeader header() {
        ShardFormat format = format();
        List<Float> sizes = sizes();
        List<Integer> frames = frames();
        int first = frames.get(0);
        return new ShardHeader(
                format, sizes, metadata(), layout(format, first, sizes.size()), fields(input, format, first), frames);
    }

    private ShardFormat format() {
        Object name = Hdf5Input.attribute(input.root(), Names.FORMAT);
        for (ShardFormat format : ShardFormat.values()) {
            if (format.attribute().equals(name)) {
                requireKnownVersion(format);
                return format;
            }
        }
        String detail = name == null ? "it is an HDF5 file, but not a shard" : "its format is '" + name + "'";
        throw ShardException.unsupported(input.path(), detail, "Give files that shadowfarm wrote.");
    }

    private void requireKnownVersion(ShardFormat format) {
        if (!(Hdf5Input.attribute(input.root(), Names.FORMAT_VERSION) instanceof Number version)
                || version.longValue() < 1) {
            throw input.corrupt("it has no valid format_version");
        }
        if (version.longValue() > ShardFormat.VERSION) {
            String detail = "it is %s version %s, and this program reads up to version %d"
                    .formatted(format.attribute(), version, ShardFormat.VERSION);
            throw ShardException.unsupported(input.path(), detail, "Use a newer shadowfarm.");
        }
    }

    private List<Float> sizes() {
        String path = "/" + Names.SIZES;
        Dataset dataset = input.dataset(path);
        if (!(dataset.getData() instanceof float[] values) || values.length == 0) {
            throw input.corrupt(path + " is not a list of float32");
        }
        checkIfSealed(path, dataset, Checksums.of(values));
        List<Float> sizes = new ArrayList<>();
        for (float size : values) {
            if (!(Float.isFinite(size) && size >= 0)) {
                throw input.corrupt(path + " holds " + size);
            }
            sizes.add(size);
        }
        return sizes;
    }

    private Metadata metadata() {
        String path = "/" + Names.METADATA;
        Dataset dataset = input.dataset(path);
        if (!(Hdf5Input.single(dataset.getData()) instanceof String json)) {
            throw input.corrupt(path + " is not a string");
        }
        checkIfSealed(path, dataset, Checksums.of(json.getBytes(StandardCharsets.UTF_8)));
        try {
            return Metadata.fromJson(json);
        } catch (IllegalArgumentException e) {
            throw ShardException.corrupt(input.path(), String.valueOf(e.getMessage()), e);
        }
    }

    /** Outside the frames, the format leaves the checksum to the writer. */
    private void checkIfSealed(String path, Dataset dataset, long actual) {
        if (dataset.getAttribute(Names.CRC32) != null) {
            input.requireChecksum(path, dataset, actual);
        }
    }

    private List<Integer> frames() {
        if (!(input.find("/" + Names.FRAMES) instanceof Group group)
                || input.children(group).isEmpty()) {
            throw input.corrupt("it holds no frames");
        }
        return input.children(group).keySet().stream()
                .map(this::frameNumber)
                .sorted()
                .toList();
    }

    private int frameNumber(String name) {
        if (!name.matches("-?[0-9]{1,10}") || !name.equals(Names.frame((int) Long.parseLong(name)))) {
            throw input.corrupt("/frames/" + name + " is not named after a frame");
        }
        return Integer.parseInt(name);
    }

    private Layout layout(ShardFormat format, int frame, int sizes) {
        boolean pairs = format == ShardFormat.SHARD;
        String path = Names.dataset(frame, pairs ? Field.MASK : Field.PREDICTIONS);
        int[] lengths = input.dataset(path).getDimensions();
        if (lengths.length != 3) {
            throw input.corrupt(path + " does not have three axes");
        }
        return new Layout(pairs ? lengths[0] : 0, sizes, lengths[1], lengths[2]);
    }
}
