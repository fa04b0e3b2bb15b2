package org.shadowfarm.scenes.archive;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.shadowfarm.common.ShadowfarmException;
import org.shadowfarm.scenes.input.Format;
import org.shadowfarm.scenes.input.InputFile;

/** Unpacks one archive, and verifies its checksums. */
final class Unpacker {
    /** Eight times what xz -9 needs. */
    private static final int DECODER_KIB = 512 << 10;

    private static final int LONGEST_LINK = 4096;

    private final InputFile archive;
    private final Allowance allowance;
    private final Destination destination;

    private Unpacker(InputFile archive, Path folder, Allowance allowance) {
        this.archive = archive;
        this.allowance = allowance;
        this.destination = new Destination(folder, archive, allowance);
    }

    static void unpack(InputFile archive, Format format, Path folder, Allowance allowance) {
        Unpacker unpacker = new Unpacker(archive, folder, allowance);
        try {
            switch (format) {
                case ZIP -> unpacker.zip();
                case TAR -> unpacker.tar();
                default -> unpacker.single(format.withoutEnding(archive.fileName()));
            }
            unpacker.destination.finish();
        } catch (FileSystemException e) {
            throw archive.unreadable(e);
        } catch (ShadowfarmException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            // The decoders meet damaged data with whatever exception comes first.
            throw archive.error(
                    "it cannot be unpacked, so it is truncated, damaged or not an archive of that kind. Download"
                            + " or copy it again.",
                    e);
        }
    }

    private void zip() throws IOException {
        try (ZipFile zip = ZipFile.builder().setPath(archive.path()).get()) {
            List<ZipArchiveEntry> entries = Collections.list(zip.getEntriesInPhysicalOrder());
            long declared = 0;
            for (ZipArchiveEntry entry : entries) {
                allowance.countEntry();
                allowance.expect(entry.getSize());
                declared += entry.getSize();
                allowance.expect(declared);
                destination.resolve(entry.getName());
            }
            for (ZipArchiveEntry entry : entries) {
                if (!entry.isDirectory() && !entry.getName().endsWith("\\")) {
                    zipEntry(zip, entry);
                }
            }
        }
    }

    private void zipEntry(ZipFile zip, ZipArchiveEntry entry) throws IOException {
        if (!zip.canReadEntryData(entry)) {
            throw archive.error("its entry '" + entry.getName()
                    + "' is encrypted, or packed by a rare method. Unpack it" + " yourself.");
        }
        // Commons Compress leaves a zip's checksums to its caller.
        try (CheckedInputStream content = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
            if (entry.isUnixSymlink()) {
                destination.link(
                        entry.getName(), new String(content.readNBytes(LONGEST_LINK), StandardCharsets.UTF_8), true);
            } else {
                destination.write(entry.getName(), content);
            }
            if (content.getChecksum().getValue() != entry.getCrc()) {
                throw archive.damaged("its entry '" + entry.getName() + "' fails its checksum");
            }
        }
    }

    private void tar() throws IOException {
        try (InputStream plain = decompressed();
                TarArchiveInputStream tar = new TarArchiveInputStream(plain, StandardCharsets.UTF_8.name())) {
            for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                allowance.countEntry();
                allowance.expect(entry.getRealSize());
                destination.resolve(entry.getName());
                if (!entry.isCheckSumOK()) {
                    throw archive.damaged("the header of an entry fails its checksum");
                }
                if (entry.isSymbolicLink() || entry.isLink()) {
                    destination.link(entry.getName(), entry.getLinkName(), entry.isSymbolicLink());
                } else if (!entry.isDirectory()) {
                    destination.write(entry.getName(), tar);
                }
            }
            // The compressor's checksum comes after the last entry.
            byte[] padding = new byte[1 << 16];
            for (int count = plain.read(padding); count >= 0; count = plain.read(padding)) {
                allowance.spend(count);
            }
        }
    }

    private void single(String name) throws IOException {
        try (InputStream plain = decompressed()) {
            destination.write(name, plain);
        }
    }

    /** Goes by the content, since browsers decompress a download and keep its name. */
    private InputStream decompressed() throws IOException {
        InputStream raw = new BufferedInputStream(Files.newInputStream(archive.path()), 1 << 16);
        try {
            raw.mark(3);
            String method = switch (new String(raw.readNBytes(3), StandardCharsets.ISO_8859_1)) {
                case "\u001F\u008B\b" -> CompressorStreamFactory.GZIP;
                case "\u00FD7z" -> CompressorStreamFactory.XZ;
                case "BZh" -> CompressorStreamFactory.BZIP2;
                default -> null;
            };
            raw.reset();
            return method == null
                    ? raw
                    : new CompressorStreamFactory(true, DECODER_KIB).createCompressorInputStream(method, raw);
        } catch (IOException e) {
            raw.close();
            throw e;
        }
    }
}
