package io.hubdrift.streams;

import io.hubdrift.base.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.FileUtils;
import org.rocksdb.NativeLibraryLoader;

/**
 * Loads RocksDB's native code from the jar. RocksDB itself keeps its copy until a clean exit, so a service that is
 * killed and restarted again and again would fill the temporary folder.
 */
final class RocksDbLibrary {
    private RocksDbLibrary() {}

    /** Leaves the loading to RocksDB if the user has told it where to put the code. */
    static void load() {
        if (System.getenv("ROCKSDB_SHAREDLIB_DIR") != null) {
            return;
        }
        try {
            Path folder = Files.createTempDirectory("hubdrift-rocksdb-");
            try {
                NativeLibraryLoader.getInstance().loadLibrary(folder.toString());
            } finally {
                FileUtils.deleteQuietly(folder.toFile()); // Windows refuses while the code is in use.
            }
        } catch (IOException | UnsatisfiedLinkError e) {
            throw new BadInputException(
                    "cannot run RocksDB from " + System.getProperty("java.io.tmpdir") + " (" + e
                            + "); give a folder that may hold programs, as in JAVA_OPTS=-Djava.io.tmpdir=DIR",
                    e);
        }
    }
}
