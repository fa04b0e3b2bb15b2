package org.shadowfarm.schema;

import io.jhdf.HdfFile;
import io.jhdf.ObjectHeader;
import io.jhdf.Superblock;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.dataset.DatasetLoader;
import io.jhdf.object.message.LinkMessage;
import io.jhdf.storage.HdfBackingStorage;
import io.jhdf.storage.HdfFileChannel;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.shadowfarm.common.ShadowfarmException;

/** An open HDF5 file, with jhdf's many ways to fail turned into {@link ShardException}. */
final class Hdf5Input implements AutoCloseable {
    private static final byte[] SIGNATURE = {(byte) 0x89, 'H', 'D', 'F', '\r', '\n', 0x1A, '\n'};
    private static final int LARGE_READ = 1 << 20;

    private final Path path;
    private final HdfFile file;
    private final HdfBackingStorage storage;
    private final Set<Long> vetted = ConcurrentHashMap.newKeySet();

    private Hdf5Input(Path path, HdfFile file) {
        this.path = path;
        this.file = file;
        this.storage = new BoundedReads(
                file.getHdfBackingStorage().getFileChannel(),
                file.getHdfBackingStorage().getSuperblock());
    }

    static Hdf5Input open(Path path) {
        // jhdf cannot tell a file that it may not read from a damaged one, and does not notice a missing end.
        try (FileChannel channel = FileChannel.open(path)) {
            ByteBuffer start = ByteBuffer.allocate(SIGNATURE.length);
            channel.read(start, 0);
            if (!Arrays.equals(start.array(), SIGNATURE)) {
                throw ShardException.corrupt(path, "it is not an HDF5 file, or has lost its beginning", null);
            }
            Superblock superblock = guard(path, "its first block", () -> Superblock.readSuperblock(channel, 0));
            if (channel.size() < superblock.getEndOfFileAddress()) {
                String detail = "it is truncated, at %d of %d bytes"
                        .formatted(channel.size(), superblock.getEndOfFileAddress());
                throw ShardException.corrupt(path, detail, null);
            }
            return guard(path, "its root group", () -> {
                if (superblock instanceof Superblock.SuperblockV2V3 modern) {
                    vet(new BoundedReads(channel, superblock), modern.getRootGroupObjectHeaderAddress());
                }
                return new Hdf5Input(path, new HdfFile(path));
            });
        } catch (IOException e) {
            throw ShardException.unreadable(path, e);
        }
    }

    Path path() {
        return path;
    }

    Group root() {
        return file;
    }

    /** Runs jhdf on a part of the file, which is named in the error. */
    <T> T guard(String part, Supplier<T> read) {
        return guard(path, part, read);
    }

    private static <T> T guard(Path path, String part, Supplier<T> read) {
        try {
            return read.get();
        } catch (ShadowfarmException e) {
            throw e;
        } catch (RuntimeException e) {
            for (Throwable cause = e; cause != null; cause = cause.getCause()) {
                // A plain IOException with this text is jhdf's own, for an address beyond the end of the file.
                if (cause instanceof IOException io
                        && !String.valueOf(io.getMessage()).startsWith("Trying to read")) {
                    throw ShardException.unreadable(path, io);
                }
            }
            throw ShardException.corrupt(path, part + " cannot be decoded", e);
        }
    }

    ShardException corrupt(String detail) {
        return ShardException.corrupt(path, detail, null);
    }

    /** The node at an absolute path. Links are not followed, since they can lead into other files. */
    @Nullable
    Node find(String nodePath) {
        Node node = file;
        for (String name : nodePath.substring(1).split("/", -1)) {
            node = node instanceof Group group ? children(group).get(name) : null;
            if (node == null || node.isLink()) {
                return null;
            }
        }
        return node;
    }

    Map<String, Node> children(Group group) {
        if (!vetted.contains(group.getAddress())) {
            vet(storage, group.getAddress());
            vetted.add(group.getAddress());
        }
        return group.getChildren();
    }

    /** Reads the headers of a group and its members before jhdf does, which trusts a length ahead of its checksum. */
    private static void vet(HdfBackingStorage storage, long group) {
        for (LinkMessage link : ObjectHeader.readObjectHeader(storage, group).getMessagesOfType(LinkMessage.class)) {
            if (link.getLinkType() == LinkMessage.LinkType.HARD) {
                ObjectHeader.readObjectHeader(storage, link.getHardLinkAddress());
            }
        }
    }

    /** The dataset at an absolute path, newly loaded, so that its chunk index is freed with it. */
    Dataset dataset(String nodePath) {
        if (!(find(nodePath) instanceof Dataset dataset)) {
            throw corrupt(nodePath + " is missing");
        }
        ObjectHeader header = ObjectHeader.readObjectHeader(storage, dataset.getAddress());
        return DatasetLoader.createDataset(storage, header, dataset.getName(), dataset.getParent());
    }

    /** An attribute's single value, whether it is stored as a scalar or as an array of one. */
    static @Nullable Object attribute(Node node, String name) {
        Attribute attribute = node.getAttribute(name);
        return attribute == null ? null : single(attribute.getData());
    }

    static @Nullable Object single(@Nullable Object data) {
        return data != null && data.getClass().isArray() && Array.getLength(data) == 1 ? Array.get(data, 0) : data;
    }

    /** Holds a checksum against the dataset's attribute {@code crc32}. */
    void requireChecksum(String nodePath, Dataset dataset, long actual) {
        if (!(attribute(dataset, Names.CRC32) instanceof Number stored)) {
            throw corrupt(nodePath + " has no crc32");
        }
        if (stored.intValue() != (int) actual) {
            throw corrupt(nodePath + " fails its checksum");
        }
    }

    @Override
    public void close() {
        file.close();
    }

    private static final class BoundedReads extends HdfFileChannel {
        BoundedReads(FileChannel channel, Superblock superblock) {
            super(channel, superblock);
        }

        /** jhdf maps each chunk into memory, where it stays until a collection, and a process may hold only so many. */
        @Override
        public ByteBuffer map(long address, long length) {
            return readBufferFromAddress(address, Math.toIntExact(length));
        }

        /** A damaged length must not turn into an allocation of gigabytes. */
        @Override
        public ByteBuffer readBufferFromAddress(long address, int length) {
            if (length > LARGE_READ && length > size() - address) {
                throw new IllegalArgumentException(length + " bytes at " + address + " lie beyond the file's end");
            }
            return super.readBufferFromAddress(address, length);
        }
    }
}
