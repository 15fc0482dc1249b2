package io.hubdrift.history.sql;

import static org.assertj.core.api.Assertions.assertThat;

import io.hubdrift.history.HistoryEntry;
import io.hubdrift.testing.DailyStory;
import io.hubdrift.testing.HistoryTables;
import io.hubdrift.testing.TestPostgres;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class HistorySchemaTest {
    @ParameterizedTest
    @EnumSource
    void aHistoryOfVersionOneKeepsItsRowsAndTheViewsThatUsersBuiltOnIt(Dialect dialect) throws IOException {
        try (TestPostgres postgres = dialect == Dialect.SQLITE ? null : new TestPostgres()) {
            String url = postgres == null ? HistoryTables.newSqlite() : postgres.newDatabase("old");
            String script = Files.readString(Path.of("src/main/resources/io/hubdrift/history/sql/schema-1.sql"));
            Stream.of(dialect.translate(script.replaceAll("--.*", "")).split(";"))
                    .filter(statement -> !statement.isBlank())
                    .forEach(statement -> HistoryTables.execute(url, statement));
            Stream.of(
                            "INSERT INTO hubdrift_schema (version) VALUES (1)",
                            "INSERT INTO hubdrift_scores (window_id, node_key, rank) VALUES (-1, 7, 3)",
                            "INSERT INTO hubdrift_nodes VALUES (-1, 7, 'Søren Łuk', 'søren łuk', 1, 0, 0, 0)",
                            "INSERT INTO hubdrift_alerts (window_id, place, end_ms, id, type, severity, folded, reason,"
                                    + " json) VALUES (-1, 0, 0, '', '', '', 'đorđe yıldız', '', '')",
                            "CREATE VIEW mine AS SELECT node FROM node_scores"
                                    + " JOIN windows USING (window_end) WHERE rank = 1")
                    .forEach(statement -> HistoryTables.execute(url, statement));
            List<HistoryEntry> entries = DailyStory.climbAndDecline().scenario().entries(100);

            HistoryTables.fill(HistoryTables.unlimited(url), "app", entries);

            assertThat(HistoryTables.of(url, "app")).isEqualTo(HistoryTables.expected(entries));
            assertThat(HistoryTables.column(url, "SELECT rank FROM hubdrift_scores WHERE standing IS NULL"))
                    .containsExactly("3");
            assertThat(HistoryTables.column(
                            url,
                            "SELECT folded FROM hubdrift_nodes WHERE graph_id < 0"
                                    + " UNION SELECT folded FROM hubdrift_alerts WHERE window_id < 0"))
                    .containsExactlyInAnyOrder("soren luk", "dorde yildiz");
            assertThat(HistoryTables.column(url, "SELECT node FROM mine")).contains("ada");
            assertThat(HistoryTables.column(
                            url, "SELECT list || ' ' || node FROM highlights WHERE list IN ('joined', 'drifting')"))
                    .containsExactlyInAnyOrder("joined ada", "drifting bo");
        }
    }
}
