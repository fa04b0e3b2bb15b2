package org.shadowfarm.schema;

import io.jhdf.Superblock.SuperblockV2V3;
import io.jhdf.WritableGroupImpl;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.WritableAttributeImpl;
import io.jhdf.api.WritableGroup;
import io.jhdf.api.WritableNode;
import io.jhdf.exceptions.HdfException;
import io.jhdf.object.message.DataSpace;
import io.jhdf.storage.HdfFileChannel;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;

/** Lays encoded frames out as an HDF5 file. */
final class Hdf5Output {
    private final WritableGroup root = new WritableGroupImpl(null, "/");
    private final WritableGroup frames = root.putGroup(Names.FRAMES);

    Hdf5Output(ShardFormat format, List<Float> sizes, Metadata metadata) {
        root.getAttributes().put(Names.FORMAT, new Text(Names.FORMAT, root, format.attribute()));
        root.putAttribute(Names.FORMAT_VERSION, ShardFormat.VERSION);
        float[] sizeValues = new float[sizes.size()];
        for (int i = 0; i < sizeValues.length; i++) {
            sizeValues[i] = sizes.get(i);
        }
        put(root, Names.SIZES, EncodedDataset.Plain.floats(sizeValues, sizeValues));
        put(root, Names.METADATA, EncodedDataset.Plain.text(metadata.toJson()));
    }

    void add(int frame, Map<Field, EncodedDataset> datasets) {
        WritableGroup group = frames.putGroup(Names.frame(frame));
        datasets.forEach((field, dataset) -> put(group, field.path(), dataset));
    }

    /** jhdf's {@code WritableHdfFile} would leave the file open when a write fails, and take a short one for whole. */
    void writeTo(Path path) throws IOException {
        try (FileChannel channel = FileChannel.open(path, StandardOpenOption.WRITE, StandardOpenOption.CREATE_NEW)) {
            SuperblockV2V3 superblock = new SuperblockV2V3();
            HdfFileChannel file = new WholeWrites(channel, superblock);
            root.write(file, WritableHdfFile.ROOT_GROUP_ADDRESS);
            file.write(superblock.toBuffer(channel.size()), 0);
        } catch (HdfException e) {
            if (e.getCause() instanceof IOException cause) {
                throw cause;
            }
            throw e;
        }
    }

    private static void put(WritableGroup group, String path, EncodedDataset dataset) {
        int slash = path.indexOf('/');
        if (slash >= 0) {
            String name = path.substring(0, slash);
            WritableGroup inner = group.getChild(name) instanceof WritableGroup known ? known : group.putGroup(name);
            put(inner, path.substring(slash + 1), dataset);
        } else {
            group.putDataset(path, new DatasetNode(dataset, path, group));
        }
    }

    /** jhdf leaves spare bytes after a scalar string and warns of them on reading, but not after an array's. */
    private static final class Text extends WritableAttributeImpl {
        Text(String name, WritableNode node, String value) {
            super(name, node, new String[] {value});
        }

        @Override
        public DataSpace getDataSpace() {
            return DataSpace.fromObject("");
        }
    }

    /** A disk that fills up first takes part of a buffer, and reports the error only on the next write. */
    private static final class WholeWrites extends HdfFileChannel {
        WholeWrites(FileChannel channel, SuperblockV2V3 superblock) {
            super(channel, superblock);
        }

        @Override
        public int write(ByteBuffer buffer, long position) {
            int written = 0;
            while (buffer.hasRemaining()) {
                written += super.write(buffer, position + written);
            }
            return written;
        }
    }
}
