package io.hubdrift.history.sql;

import java.io.File;
import java.nio.file.Files;
import java.sql.SQLException;
import org.apache.commons.io.FileUtils;

/**
 * Loads SQLite's native code from the jar. The driver itself keeps its copy until a clean exit, so a service that is
 * killed again and again would fill the temporary folder.
 */
final class SqliteLibrary {
    private static final String FOLDER = "org.sqlite.tmpdir";

    private SqliteLibrary() {}

    /** Does nothing the second time, or if the user has told the driver where to put the code. */
    static synchronized void load() throws SQLException {
        if (System.getProperty(FOLDER) != null) {
            return;
        }
        File folder = null;
        try {
            folder = Files.createTempDirectory("hubdrift-sqlite-").toFile();
            System.setProperty(FOLDER, folder.toString());
            org.sqlite.SQLiteJDBCLoader.initialize();
        } catch (Exception e) {
            System.clearProperty(FOLDER);
            throw new SQLException(
                    "SQLite does not run from " + System.getProperty("java.io.tmpdir") + " (" + e + ")", e);
        } finally {
            FileUtils.deleteQuietly(folder);
        }
    }
}
