package io.hubdrift.history.sql;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Makes the history's tables, and brings older ones up to date. Version N is made from the one before by the resource
 * {@code schema-N.sql}, which never changes once it is released.
 */
final class HistorySchema {
    static final int VERSION = 2;

    private HistorySchema() {}

    /** That of the database, or 0 if it has no tables of ours. One from the future is refused. */
    static int version(Sql sql, DatabaseUrl url) {
        long found = sql.number("{has schema}") == 0 ? 0 : sql.number("SELECT max(version) FROM hubdrift_schema");
        if (found > VERSION) {
            throw new HistoryException("the history in " + url + " has format version " + found
                    + ", but this Hubdrift reads only up to version " + VERSION
                    + "; run the newer Hubdrift that wrote it");
        }
        return (int) found;
    }

    /** Call in a transaction. Several instances may do so at once. */
    static void migrate(Sql sql, DatabaseUrl url) {
        sql.number("{lock all}");
        for (int version = version(sql, url) + 1; version <= VERSION; version++) {
            Stream.of(script(version).replaceAll("--.*", "").split(";", -1))
                    .map(url.dialect()::translate)
                    .filter(statement ->
                            !statement.isBlank() && !statement.strip().startsWith("--"))
                    .forEach(sql::update);
            if (version == 2) {
                List.of("hubdrift_nodes", "hubdrift_alerts").forEach(table -> foldToPlainLetters(sql, table));
            }
            sql.update("INSERT INTO hubdrift_schema (version) VALUES (?)", version);
        }
    }

    /** Version 1 took only the case and the accents out of its texts for searching. */
    private static void foldToPlainLetters(Sql sql, String table) {
        StoredText.PLAIN_LETTERS.forEach((letter, plain) -> sql.update(
                "UPDATE " + table + " SET folded = replace(folded, ?, ?) WHERE {position}(folded, ?) > 0",
                letter,
                plain,
                letter));
    }

    private static String script(int version) {
        try (InputStream in = HistorySchema.class.getResourceAsStream("schema-" + version + ".sql")) {
            return new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
