package io.hubdrift.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.hubdrift.event.decode.EventFormat;
import io.hubdrift.history.Applications;
import io.hubdrift.history.ArchiveRules;
import io.hubdrift.history.HistoryEntry;
import io.hubdrift.history.HistorySettings;
import io.hubdrift.history.HistoryStore;
import io.hubdrift.history.sql.Database;
import io.hubdrift.history.sql.DatabaseUrl;
import io.hubdrift.people.ErasedIds;
import io.hubdrift.window.TimeSpan;
import io.hubdrift.window.Windows;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A history as a user's own SQL sees it. */
public final class HistoryTables {
    public static final List<String> VIEWS =
            List.of("windows", "node_scores", "map_nodes", "tie_changes", "alerts", "highlights", "steps", "ties");

    private HistoryTables() {}

    /** Adds windows to a history without Kafka, as from offset 0 on. */
    public static void fill(HistorySettings settings, String application, List<HistoryEntry> entries) {
        try (Database database = Database.creating(settings.url())) {
            HistoryStore store = store(database, settings, application);
            for (int i = 0; i < entries.size(); i++) {
                store.add(entries.get(i), new HistoryStore.StoredOffset("scores", 0, i + 1));
            }
        }
    }

    public static HistoryStore store(Database database, HistorySettings settings, String application) {
        HistoryStore store = new HistoryStore(
                database,
                settings,
                new Applications.Claim(application, "first " + application, "hubs", ZoneOffset.UTC),
                ErasedIds.NONE);
        store.use(ArchiveRules.of(Windows.tumbling(TimeSpan.parse("1d")), EventFormat.DEFAULT));
        return store;
    }

    public static HistorySettings unlimited(String url) {
        return new HistorySettings(DatabaseUrl.parse(url), null, Long.MAX_VALUE);
    }

    public static String newSqlite() {
        return "jdbc:sqlite:" + TestBroker.scratchFolder().resolve("history.db").toAbsolutePath();
    }

    /** The rows that these windows must give, in any database. */
    public static List<String> expected(List<HistoryEntry> entries) {
        String url = newSqlite();
        fill(unlimited(url), "expected", entries);
        return of(url, "expected");
    }

    /** Every row of one application, sorted. */
    public static List<String> of(String url, String application) {
        return VIEWS.stream()
                .flatMap(view ->
                        rows(url, "SELECT * FROM " + view + " WHERE application = '" + application + "'").stream()
                                .map(row -> view + " "
                                        + row.values().stream().skip(1).toList()))
                .sorted()
                .toList();
    }

    /** Times are given as ISO 8601 text. */
    public static List<Map<String, Object>> rows(String url, String query) {
        try (Connection connection = DriverManager.getConnection(url);
                Statement statement = connection.createStatement()) {
            statement.setEscapeProcessing(false);
            ResultSet results = statement.executeQuery(query);
            List<Map<String, Object>> rows = new ArrayList<>();
            while (results.next()) {
                Map<String, Object> row = new LinkedHashMap<>();
                for (int column = 1; column <= results.getMetaData().getColumnCount(); column++) {
                    Object value = results.getObject(column);
                    row.put(
                            results.getMetaData().getColumnLabel(column),
                            value instanceof java.sql.Timestamp time
                                    ? time.toInstant().toString()
                                    : value);
                }
                rows.add(row);
            }
            return rows;
        } catch (SQLException e) {
            throw new IllegalStateException(query, e);
        }
    }

    /** The first column of each row, as text. */
    public static List<String> column(String url, String query) {
        return rows(url, query).stream()
                .map(row -> String.valueOf(row.values().iterator().next()))
                .toList();
    }

    public static void execute(String url, String statements) {
        try (Connection connection = DriverManager.getConnection(url);
                Statement statement = connection.createStatement()) {
            statement.execute(statements);
        } catch (SQLException e) {
            throw new IllegalStateException(statements, e);
        }
    }

    /** Waits until an application has exactly these rows. */
    public static void awaitRows(String url, String application, List<String> expected) {
        await().atMost(TestTopics.PATIENCE)
                .pollInterval(Duration.ofMillis(500))
                .ignoreExceptions()
                .until(() -> of(url, application).size() >= expected.size());
        assertThat(of(url, application)).isEqualTo(expected);
    }
}
