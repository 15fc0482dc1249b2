package io.hubdrift.cli;

import io.hubdrift.event.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.apache.commons.io.file.PathUtils;

/** Where one process keeps its stores and its embedded broker. A file holds the layout's version, and is the lock. */
final class DataDirectory implements AutoCloseable {
    private static final String VERSION_FILE = "hubdrift-format";
    private static final String VERSION = "1";

    private final Path root;
    private final FileChannel lock;
    private final boolean isTemporary;

    private DataDirectory(Path root, boolean isTemporary) throws IOException {
        this.root = root;
        this.isTemporary = isTemporary;
        if (!Files.isDirectory(root)) {
            Files.createDirectories(root);
        }
        lock = FileChannel.open(
                root.resolve(VERSION_FILE),
                StandardOpenOption.CREATE,
                StandardOpenOption.READ,
                StandardOpenOption.WRITE);
        try {
            claim();
        } catch (IOException | RuntimeException e) {
            lock.close();
            throw e;
        }
    }

    static DataDirectory open(Path root) {
        try {
            return new DataDirectory(root, false);
        } catch (IOException e) {
            String reason = e instanceof AccessDeniedException
                    ? "there is no permission"
                    : e instanceof FileAlreadyExistsException ? "it is a file" : e.getMessage();
            throw new BadInputException("cannot keep data in " + root + ": " + reason + "; give another --data-dir", e);
        }
    }

    /** One that is deleted on closing. */
    static DataDirectory temporary() {
        try {
            return new DataDirectory(Files.createTempDirectory("hubdrift-"), true);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot make a temporary folder", e);
        }
    }

    Path broker() {
        return root.resolve("broker");
    }

    Path state() {
        return root.resolve("state");
    }

    @Override
    public void close() {
        try {
            lock.close();
            if (isTemporary) {
                PathUtils.deleteDirectory(root);
            }
        } catch (IOException e) {
            throw new UncheckedIOException("cannot clean up " + root, e);
        }
    }

    private void claim() throws IOException {
        if (!tryLock()) {
            throw new BadInputException("another Hubdrift is using " + root + "; give each its own --data-dir");
        }
        ByteBuffer content = ByteBuffer.allocate(16);
        lock.read(content);
        String found = new String(content.array(), 0, content.position(), StandardCharsets.UTF_8).strip();
        if (found.isEmpty()) {
            lock.write(StandardCharsets.UTF_8.encode(VERSION + "\n"));
        } else if (!found.equals(VERSION)) {
            throw new BadInputException(root + " has format version " + found
                    + ", but this Hubdrift reads only version " + VERSION + "; run the newer Hubdrift that wrote it");
        }
    }

    private boolean tryLock() throws IOException {
        try {
            return lock.tryLock() != null;
        } catch (OverlappingFileLockException e) {
            return false;
        }
    }
}
