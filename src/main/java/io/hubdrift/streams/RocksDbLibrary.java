package io.hubdrift.streams;

import io.hubdrift.base.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.FileUtils;
import org.rocksdb.NativeLibraryLoader;
import org.rocksdb.util.Environment;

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
        } catch (RuntimeException e) {
            requireBundled(Environment.getJniLibraryFileName("rocksdb"));
            throw e;
        } catch (IOException | UnsatisfiedLinkError e) {
            throw new BadInputException(
                    "cannot run RocksDB from " + System.getProperty("java.io.tmpdir") + " (" + e
                            + "); give a folder that may hold programs, as in JAVA_OPTS=-Djava.io.tmpdir=DIR",
                    e);
        }
    }

    /** The runnable jar leaves out the code for rare platforms, which would add 40 MB to it. */
    static void requireBundled(String file) {
        if (NativeLibraryLoader.class.getClassLoader().getResource(file) == null) {
            throw new BadInputException("this jar has no RocksDB for this platform (" + file + "); download"
                    + " org.rocksdb:rocksdbjni:10.1.3 with Maven, and name that jar in HUBDRIFT_CLASSPATH."
                    + " 'compare' and 'replay' work without it");
        }
    }
}
