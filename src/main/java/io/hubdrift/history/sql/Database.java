package io.hubdrift.history.sql;

import io.hubdrift.base.Workers;
import java.nio.file.Files;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import org.slf4j.LoggerFactory;

/**
 * The connections to a history's database. They are opened when they are needed, so the database may be away at first.
 * Any thread may use it, and whatever goes wrong comes out as a {@link HistoryException}.
 */
public final class Database implements AutoCloseable {
    private static final int MAX_CONNECTIONS = 6;
    private static final int CHECK_SECONDS = 5;

    private final DatabaseUrl url;
    private final boolean mayCreate;
    private final Semaphore permits;
    private final Deque<Connection> idle = new ConcurrentLinkedDeque<>();
    private volatile boolean isClosed;

    private Database(DatabaseUrl url, boolean mayCreate) {
        this.url = url;
        this.mayCreate = mayCreate;
        // A database in memory belongs to its one connection.
        permits = new Semaphore(url.isInMemory() ? 1 : MAX_CONNECTIONS, true);
    }

    /** Makes the file and the tables where they are missing. */
    public static Database creating(DatabaseUrl url) {
        return new Database(url, true);
    }

    /** Nothing if no history has been written there. */
    public static Optional<Database> existing(DatabaseUrl url) {
        if (url.isInMemory() || url.file().filter(Files::notExists).isPresent()) {
            return Optional.empty();
        }
        Database database = new Database(url, false);
        if (database.read(sql -> HistorySchema.version(sql, url)) == 0) {
            database.close();
            return Optional.empty();
        }
        return Optional.of(database);
    }

    public DatabaseUrl url() {
        return url;
    }

    /** Each statement sees whole windows only. The work must not call this database again. */
    public <T> T read(Function<Sql, T> work) {
        return withConnection(connection -> work.apply(new Sql(connection, url)));
    }

    /** Does the work in one transaction. */
    public <T> T write(Function<Sql, T> work) {
        return withConnection(connection -> inTransaction(connection, work));
    }

    /** Writes a SQLite file anew and empties its log, since both keep the bytes of deleted rows. */
    public void dropDeletedBytes() {
        if (url.file().isPresent()) {
            read(sql -> sql.update("VACUUM"));
            if (read(sql -> sql.number("PRAGMA wal_checkpoint(TRUNCATE)")) != 0) {
                throw new HistoryException("another program is reading " + url
                        + ", so its log still has deleted rows; close that, and try again");
            }
        }
    }

    @Override
    public void close() {
        isClosed = true;
        for (Connection connection = idle.poll(); connection != null; connection = idle.poll()) {
            discard(connection);
        }
    }

    @Override
    public String toString() {
        return url.toString();
    }

    private <T> T withConnection(Function<Connection, T> work) {
        try {
            permits.acquire();
        } catch (InterruptedException e) {
            throw Workers.interrupted();
        }
        Connection connection = null;
        boolean isReusable = url.isInMemory();
        try {
            connection = idleOrNew();
            T result = work.apply(connection);
            isReusable = true;
            return result;
        } catch (SQLException e) {
            throw Sql.failure(url, e);
        } finally {
            if (connection != null && isReusable && !isClosed) {
                idle.push(connection);
            } else if (connection != null) {
                discard(connection);
            }
            permits.release();
        }
    }

    private Connection idleOrNew() throws SQLException {
        Connection known = idle.poll();
        if (known != null) {
            if (known.isValid(CHECK_SECONDS)) {
                return known;
            }
            discard(known);
        }
        Connection connection = url.dialect().connect(url.jdbc());
        try {
            if (HistorySchema.version(new Sql(connection, url), url) < HistorySchema.VERSION && mayCreate) {
                inTransaction(connection, sql -> {
                    HistorySchema.migrate(sql, url);
                    return true;
                });
            }
            return connection;
        } catch (RuntimeException e) {
            discard(connection);
            throw e;
        }
    }

    private <T> T inTransaction(Connection connection, Function<Sql, T> work) {
        try {
            connection.setAutoCommit(false);
            try {
                Sql sql = new Sql(connection, url);
                url.dialect().begin(sql);
                T result = work.apply(sql);
                connection.setAutoCommit(true); // This commits.
                return result;
            } catch (RuntimeException e) {
                // Any other connection is closed after a failure, which rolls back.
                if (url.isInMemory()) {
                    connection.rollback();
                    connection.setAutoCommit(true);
                }
                throw e;
            }
        } catch (SQLException e) {
            throw Sql.failure(url, e);
        }
    }

    private static void discard(Connection connection) {
        try {
            connection.close();
        } catch (SQLException e) {
            LoggerFactory.getLogger(Database.class).debug("Cannot close a connection: {}", e.toString());
        }
    }
}
