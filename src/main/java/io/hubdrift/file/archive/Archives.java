package io.hubdrift.file.archive;

import io.hubdrift.base.BadInputException;
import io.hubdrift.file.text.TextFile;
import io.hubdrift.file.text.UnpackBudget;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.function.IOConsumer;
import org.jspecify.annotations.Nullable;

/** Goes through the entries of zip and tar archives. An entry's name is never used as a path. */
public final class Archives {
    private static final int TAR_MAGIC_AT = 257;
    private static final int TAR_BLOCK_BYTES = 512;

    /** Documents that are zips inside, by an entry that they have. */
    private static final Map<String, String> DOCUMENTS = Map.of(
            "META-INF/manifest.xml", "an OpenDocument file; save it as xlsx or CSV",
            "xl/workbook.bin", "a binary Excel workbook (xlsb); save it as xlsx or CSV",
            "word/document.xml", "a Word document; save its table as CSV",
            "Index/Document.iwa", "a Numbers or Pages document; export it as xlsx or CSV",
            "Project_xml", "a Gephi project; export its graph as GEXF");

    /** A visitor of each file in an archive, which it may unpack before it returns. */
    @FunctionalInterface
    interface EntryVisitor {
        void visit(String name, IOConsumer<OutputStream> unpack) throws IOException;
    }

    private Archives() {}

    static boolean isZip(TextFile file) {
        return file.head().startsWith("PK\3\4") || file.head().startsWith("PK\5\6");
    }

    static boolean isTar(TextFile file) {
        return file.head().startsWith("ustar", TAR_MAGIC_AT) && file.head().indexOf('\0') >= 0;
    }

    public static boolean isWorkbook(TextFile file) throws IOException {
        if (!isZip(file)) {
            return false;
        }
        try (ZipFile zip = open(file)) {
            return zip.getEntry("xl/workbook.xml") != null;
        }
    }

    /** Checks a zip whose entries another library will read, and gives their true sizes. */
    public static Map<String, Long> verify(TextFile file) throws IOException {
        Map<String, Long> sizes = new HashMap<>();
        forEachInZip(file, (name, unpack) -> {
            long before = file.budget().usedBytes();
            unpack.accept(file.budget().counting(OutputStream.nullOutputStream()));
            sizes.put(name, file.budget().usedBytes() - before);
        });
        return sizes;
    }

    static void forEachInZip(TextFile file, EntryVisitor visitor) throws IOException {
        try (ZipFile zip = open(file)) {
            DOCUMENTS.forEach((entry, what) -> {
                if (zip.getEntry(entry) != null) {
                    throw new BadInputException("it is " + what);
                }
            });
            List<ZipArchiveEntry> entries = Collections.list(zip.getEntries());
            entries.sort(Comparator.comparing(ZipArchiveEntry::getName));
            for (ZipArchiveEntry entry : entries) {
                if (!entry.isDirectory() && !entry.isUnixSymlink()) {
                    visitor.visit(entry.getName(), out -> unpack(zip, entry, file.budget(), out));
                }
            }
        }
    }

    static void forEachInTar(TextFile file, EntryVisitor visitor) throws IOException {
        long bytes = Files.size(file.path());
        try (TarArchiveInputStream tar =
                new TarArchiveInputStream(new BufferedInputStream(Files.newInputStream(file.path())), "UTF-8")) {
            long endOfData = 0;
            for (TarArchiveEntry entry = next(tar); entry != null; entry = next(tar)) {
                endOfData = tar.getBytesRead() + entry.getSize();
                if (entry.isFile() && !entry.isLink() && !entry.isSymbolicLink()) {
                    visitor.visit(entry.getName(), out -> Damage.copy(tar, out, "tar archive"));
                }
            }
            // A tar that is cut between two entries lacks only the empty block at its end.
            if (bytes - endOfData < TAR_BLOCK_BYTES) {
                throw Damage.of("tar archive", new EOFException());
            }
        }
    }

    private static @Nullable TarArchiveEntry next(TarArchiveInputStream tar) {
        try {
            return tar.getNextEntry();
        } catch (IOException | RuntimeException e) {
            throw Damage.of("tar archive", e);
        }
    }

    private static ZipFile open(TextFile file) {
        try {
            return ZipFile.builder().setPath(file.path()).get();
        } catch (IOException | RuntimeException e) {
            throw Damage.of("zip archive", e);
        }
    }

    private static void unpack(ZipFile zip, ZipArchiveEntry entry, UnpackBudget budget, OutputStream out)
            throws IOException {
        if (entry.getGeneralPurposeBit().usesEncryption()) {
            throw new BadInputException("it is encrypted; unpack it with its password first");
        }
        if (!zip.canReadEntryData(entry)) {
            throw new BadInputException("it is compressed in a way that Hubdrift cannot read; unpack it first");
        }
        budget.check(entry.getSize());
        try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
            Damage.copy(in, out, "zip archive");
            if (in.getChecksum().getValue() != entry.getCrc()) {
                throw Damage.of("zip archive", new IOException("the checksum differs"));
            }
        }
    }
}
