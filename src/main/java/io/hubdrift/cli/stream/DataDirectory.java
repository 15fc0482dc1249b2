package io.hubdrift.cli.stream;

import io.hubdrift.base.BadInputException;
import io.hubdrift.cli.common.Terminal;
import io.hubdrift.client.EmbeddedBroker;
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
import java.util.Map;
import java.util.Optional;
import org.apache.commons.io.file.PathUtils;

/**
 * The {@code --data-dir} folder, where one process keeps its stores and its embedded broker. A file holds the layout's
 * version, and is the lock.
 */
final class DataDirectory implements AutoCloseable {
    private static final String VERSION_FILE = "hubdrift-format";
    private static final String VERSION = "1";
    private static final String BROKER = "broker";
    private static final String STATE = "state";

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
        return openUnlessInUse(root)
                .orElseThrow(() ->
                        new BadInputException("another Hubdrift is using " + root + "; give each its own --data-dir"));
    }

    static Optional<DataDirectory> openUnlessInUse(Path root) {
        try {
            return Optional.of(new DataDirectory(root, false));
        } catch (OverlappingFileLockException e) {
            return Optional.empty();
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

    static boolean hasBroker(Path root) {
        return Files.isDirectory(root.resolve(BROKER));
    }

    /** Whether an application has run here, even if its stores have been deleted since. */
    static boolean hasServed(Path root, String applicationId) {
        return Files.isDirectory(storesIn(root, applicationId))
                || Files.exists(storesIn(root, applicationId + ".generation"));
    }

    static Path storesIn(Path root, String applicationId) {
        return root.resolve(STATE).resolve(applicationId);
    }

    /** Starts the broker of a service that is stopped, on a port that no producer knows. */
    EmbeddedBroker startBroker(Terminal terminal) {
        terminal.status("Opening the embedded broker in " + root + "...");
        return EmbeddedBroker.start(broker(), 0, Map.of());
    }

    Path root() {
        return root;
    }

    Path broker() {
        return root.resolve(BROKER);
    }

    Path state() {
        return root.resolve(STATE);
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
        if (lock.tryLock() == null) {
            throw new OverlappingFileLockException(); // As Java does if the lock is this process's own.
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
}
