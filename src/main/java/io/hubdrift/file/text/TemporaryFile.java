package io.hubdrift.file.text;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.function.IOConsumer;

/**
 * A file in the temporary folder, for input that must be unpacked or converted before it is read. Closing deletes it.
 */
public record TemporaryFile(Path path) implements Closeable {
    private static final Set<Path> OPEN = ConcurrentHashMap.newKeySet();

    static {
        // File.deleteOnExit would remember every entry of a large archive.
        Runtime.getRuntime()
                .addShutdownHook(new Thread(() -> OPEN.forEach(path -> FileUtils.deleteQuietly(path.toFile()))));
    }

    public static TemporaryFile write(IOConsumer<OutputStream> writer) throws IOException {
        TemporaryFile file = new TemporaryFile(Files.createTempFile("hubdrift-", ".input"));
        OPEN.add(file.path);
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file.path), 1 << 16)) {
            writer.accept(out);
        } catch (IOException | RuntimeException e) {
            file.close();
            throw e;
        }
        return file;
    }

    @Override
    public void close() throws IOException {
        Files.deleteIfExists(path);
        OPEN.remove(path);
    }
}
