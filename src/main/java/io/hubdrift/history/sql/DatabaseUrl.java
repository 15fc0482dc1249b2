package io.hubdrift.history.sql;

import io.hubdrift.base.BadInputException;
import java.net.URI;
import java.nio.file.Path;
import java.util.Optional;

/** The JDBC address of a history. It may hold a password, which {@link #toString} leaves out. */
public record DatabaseUrl(String jdbc) {
    private static final String SQLITE = "jdbc:sqlite:";
    private static final String POSTGRESQL = "jdbc:postgresql:";

    /** A database that lasts as long as the process. */
    public static final DatabaseUrl MEMORY = new DatabaseUrl(SQLITE + ":memory:");

    public static DatabaseUrl of(Path file) {
        // As a URI, so that a question mark in the name does not start the parameters.
        return new DatabaseUrl(SQLITE + file.toAbsolutePath().normalize().toUri());
    }

    /** Reads the value of {@code --history-url}. Its errors do not repeat the value. */
    public static DatabaseUrl parse(String text) {
        if (text.equalsIgnoreCase("none") || text.equals(MEMORY.jdbc())) {
            return MEMORY;
        }
        if (text.startsWith(SQLITE) && text.length() > SQLITE.length() && text.indexOf('\0') < 0) {
            String file = text.substring(SQLITE.length());
            return of(Path.of(file.replaceFirst("^file:(//)?", "")));
        }
        // The driver would take "user:password@host" for a host, and name it in its errors.
        if (text.startsWith(POSTGRESQL) && !withoutParameters(text).contains("@") && Dialect.isPostgresUrl(text)) {
            return new DatabaseUrl(text);
        }
        throw new BadInputException(
                "--history-url must be jdbc:postgresql://HOST:PORT/DATABASE?user=NAME&password=SECRET,"
                        + " jdbc:sqlite:FILE or none");
    }

    public Dialect dialect() {
        return jdbc.startsWith(SQLITE) ? Dialect.SQLITE : Dialect.POSTGRESQL;
    }

    public boolean isInMemory() {
        return equals(MEMORY);
    }

    /** Of SQLite, unless it is in memory. */
    public Optional<Path> file() {
        return dialect() == Dialect.SQLITE && !isInMemory()
                ? Optional.of(Path.of(URI.create(jdbc.substring(SQLITE.length()))))
                : Optional.empty();
    }

    @Override
    public String toString() {
        return isInMemory() ? "memory" : file().map(Path::toString).orElse(withoutParameters(jdbc));
    }

    private static String withoutParameters(String url) {
        return url.replaceFirst("(?s)[?;&].*", "");
    }
}
