package io.hubdrift.testing;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Comparator;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;

/** A real PostgreSQL of a test's own, on loopback. It refuses to run as root, so then it runs as nobody. */
public final class TestPostgres implements AutoCloseable {
    public static final String USER = "hubdrift";

    private static final boolean IS_ROOT = System.getProperty("user.name").equals("root");

    private final Path programs = programs();
    private final Path folder = Files.createTempDirectory("hubdrift-postgres");
    private final int port = JavaProcess.freePort();

    public TestPostgres() throws IOException {
        if (IS_ROOT) {
            ExternalTool.run("chown", "nobody", folder.toString());
        }
        run("initdb", "--username=" + USER, "--auth=trust", "--encoding=UTF8", "--no-locale", "--no-sync");
        start();
    }

    public void start() {
        run(
                "pg_ctl",
                "start",
                "--wait",
                "--log=" + folder.resolve("log"),
                "--options=-p " + port + " -h 127.0.0.1 -k '' -c wal_level=logical -c fsync=off");
    }

    public int port() {
        return port;
    }

    public Connection connect() throws SQLException {
        return DriverManager.getConnection("jdbc:postgresql://127.0.0.1:" + port + "/postgres", USER, "");
    }

    /** Makes an empty database, and gives its address. */
    public String newDatabase(String name) {
        try (Connection connection = connect();
                Statement statement = connection.createStatement()) {
            statement.execute("CREATE DATABASE " + name);
            return "jdbc:postgresql://127.0.0.1:" + port + "/" + name + "?user=" + USER;
        } catch (SQLException e) {
            throw new AssertionError(e);
        }
    }

    /** A database as plain SQL, without the lines that only psql or a newer server would take. */
    public String dump(String url) {
        return ExternalTool.run(
                        programs.resolve("pg_dump").toString(),
                        "--no-owner",
                        "--rows-per-insert=1000",
                        url.substring("jdbc:".length()))
                .replaceAll("(?m)^(\\\\(un)?restrict |SET transaction_timeout ).*\n", "");
    }

    /** Makes a database from a {@link #dump}, and gives its address. */
    public String restore(String name, Path dump) throws IOException {
        String url = newDatabase(name);
        HistoryTables.execute(url, Files.readString(dump));
        return url;
    }

    /** Stops as in a crash. */
    public void stop() {
        run("pg_ctl", "stop", "--mode=immediate");
    }

    @Override
    public void close() throws IOException {
        if (Files.exists(folder.resolve("data/postmaster.pid"))) {
            stop();
        }
        PathUtils.deleteDirectory(folder);
    }

    private void run(String program, String... args) {
        Stream<String> asUser =
                IS_ROOT ? Stream.of("setpriv", "--reuid=nobody", "--regid=65534", "--clear-groups") : Stream.empty();
        ExternalTool.run(Stream.of(
                        asUser,
                        Stream.of(programs.resolve(program).toString(), "--pgdata=" + folder.resolve("data")),
                        Stream.of(args))
                .flatMap(words -> words)
                .toArray(String[]::new));
    }

    /** Debian keeps the server's programs off the PATH. */
    private static Path programs() {
        File[] versions = new File("/usr/lib/postgresql").listFiles();
        return Stream.of(versions == null ? new File[0] : versions)
                .map(version -> version.toPath().resolve("bin"))
                .filter(bin -> Files.exists(bin.resolve("initdb")))
                .max(Comparator.naturalOrder())
                .orElseGet(() -> ExternalTool.require("initdb").getParent());
    }
}
