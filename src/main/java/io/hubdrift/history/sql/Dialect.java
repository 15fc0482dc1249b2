package io.hubdrift.history.sql;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;

/**
 * The few ways in which SQLite and PostgreSQL differ here. A statement names such a part in braces, as in {@code
 * {time}}.
 */
public enum Dialect {
    SQLITE {
        @Override
        Connection connect(String url) throws SQLException {
            SqliteLibrary.load();
            Properties settings = new Properties();
            // With a write-ahead log, readers and the writer do not wait for each other. A power cut may lose the last
            // transactions, but their offsets go with them, so they are read again.
            settings.putAll(Map.of(
                    "journal_mode", "WAL",
                    "synchronous", "NORMAL",
                    "journal_size_limit", "8388608",
                    "transaction_mode", "IMMEDIATE",
                    "busy_timeout", "10000",
                    "jdbc.get_generated_keys", "false"));
            return org.sqlite.JDBC.createConnection(url, settings);
        }

        @Override
        Object time(Instant time) {
            return time.toString();
        }
    },

    POSTGRESQL {
        @Override
        Connection connect(String url) throws SQLException {
            Properties settings = new Properties();
            // The address overrides these. No statement is kept on the server, as a pooler may change the session.
            settings.putAll(Map.of(
                    "ApplicationName", "hubdrift",
                    "connectTimeout", "5",
                    "loginTimeout", "10",
                    "socketTimeout", "45",
                    "tcpKeepAlive", "true",
                    "prepareThreshold", "0",
                    "reWriteBatchedInserts", "true",
                    "logServerErrorDetail", "false"));
            return Objects.requireNonNull(new org.postgresql.Driver().connect(url, settings));
        }

        @Override
        void begin(Sql sql) {
            // Frees the locks of an instance that has frozen, or has been cut off, in the middle of a transaction.
            sql.update("SET LOCAL idle_in_transaction_session_timeout = '30s'");
        }

        @Override
        Object time(Instant time) {
            return time.atOffset(ZoneOffset.UTC);
        }
    };

    /** Each name, with what it stands for in SQLite and in PostgreSQL. */
    private static final List<List<String>> WORDS = List.of(
            List.of("{id}", "integer PRIMARY KEY", "bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY"),
            List.of("{text}", "text", "text COLLATE \"C\""),
            List.of("{time}", "text", "timestamptz"),
            List.of("{bytes}", "blob", "bytea"),
            List.of("{clustered}", "WITHOUT ROWID", ""),
            List.of("{any length}", "", "USING hash"),
            List.of("{position}", "instr", "strpos"),
            // A table of the words of a parameter, in the column "value".
            List.of(
                    "{words}",
                    "json_each('[' || replace(json_quote(replace(?, ',', ' ')), ' ', '\",\"') || ']')",
                    "unnest(string_to_array(replace(?, ',', ' '), ' ')) AS words (value)"),
            List.of("{least}", "min", "least"),
            List.of("{greatest}", "max", "greatest"),
            List.of("{for update}", "", "FOR UPDATE"),
            // Replacing a view keeps its grants, and the views that users have built on it.
            List.of("{drop old view}", "DROP VIEW", "--"),
            List.of("{or replace}", "", "OR REPLACE"),
            List.of("{lock all}", "SELECT 1", "SELECT 1 FROM pg_advisory_xact_lock(hashtext('hubdrift'))"),
            List.of(
                    "{has schema}",
                    "SELECT count(*) FROM sqlite_master WHERE name = 'hubdrift_schema'",
                    "SELECT count(to_regclass('hubdrift_schema'))"));

    /** The driver logs an address that it cannot parse, with its password. This field keeps the setting alive. */
    private static final java.util.logging.Logger DRIVER_LOG = java.util.logging.Logger.getLogger("org.postgresql");

    abstract Connection connect(String url) throws SQLException;

    abstract Object time(Instant time);

    /** Runs at the start of each transaction. */
    void begin(Sql sql) {}

    public String translate(String statement) {
        String translated = statement;
        if (statement.indexOf('{') >= 0) {
            for (List<String> word : WORDS) {
                translated = translated.replace(word.get(0), word.get(this == SQLITE ? 1 : 2));
            }
        }
        return translated;
    }

    static boolean isPostgresUrl(String url) {
        DRIVER_LOG.setLevel(java.util.logging.Level.OFF);
        return new org.postgresql.Driver().acceptsURL(url);
    }
}
