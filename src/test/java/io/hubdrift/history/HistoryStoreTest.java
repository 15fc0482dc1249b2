package io.hubdrift.history;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.hubdrift.alert.Alert;
import io.hubdrift.event.Event;
import io.hubdrift.history.read.AlertFilter;
import io.hubdrift.history.read.ApplicationHistory;
import io.hubdrift.history.read.Export;
import io.hubdrift.history.read.ExportFormat;
import io.hubdrift.history.read.ExportKind;
import io.hubdrift.history.read.GraphHistory;
import io.hubdrift.history.read.GraphOverview;
import io.hubdrift.history.read.NodeHistory;
import io.hubdrift.history.read.NodeMatch;
import io.hubdrift.history.read.WindowFilter;
import io.hubdrift.history.sql.Database;
import io.hubdrift.history.sql.DatabaseUrl;
import io.hubdrift.history.sql.Dialect;
import io.hubdrift.people.ErasedIds;
import io.hubdrift.report.Report;
import io.hubdrift.report.scores.ChangeMap;
import io.hubdrift.testing.EventScenario;
import io.hubdrift.testing.HistoryTables;
import io.hubdrift.testing.OddIds;
import io.hubdrift.testing.TestPostgres;
import io.hubdrift.window.TimeSpan;
import java.io.IOException;
import java.nio.file.Files;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The same cases on SQLite and on a real PostgreSQL. */
class HistoryStoreTest {
    private static final EventScenario STORY = EventScenario.random(3, EventScenario.START_MS, 11, 450, 400);
    private static final List<HistoryEntry> ENTRIES = STORY.entries(10_000);
    private static final WindowFilter ALL = new WindowFilter(Long.MIN_VALUE, Long.MAX_VALUE, 1000);

    private static TestPostgres postgres;
    private static int databases;

    @AfterAll
    static void stop() throws IOException {
        if (postgres != null) {
            postgres.close();
        }
    }

    @ParameterizedTest
    @EnumSource
    void everyNodeWithATieHasItsRowAndTheHubsAgreeWithTheReport(Dialect dialect) throws IOException {
        String url = filled(dialect, ENTRIES);
        Report report = ENTRIES.get(2).report();
        String ofWindow = " WHERE graph = 'default' AND window_end = '2004-05-04T00:00:00Z'";
        List<Map<String, Object>> rows =
                HistoryTables.rows(url, "SELECT * FROM node_scores" + ofWindow + " ORDER BY rank NULLS LAST");

        assertThat(rows)
                .filteredOn(row -> row.get("rank") == null)
                .allMatch(row -> row.get("in_core").equals(1));
        assertThat(rows)
                .filteredOn(row -> row.get("rank") != null)
                .extracting(row -> row.get("node"))
                .containsExactlyInAnyOrderElementsOf(STORY.events().stream()
                        .filter(event -> event.graph().equals("default"))
                        .filter(event -> List.of(1L, 2L)
                                .contains((event.timeMs() - EventScenario.START_MS) / EventScenario.DAY_MS))
                        .flatMap(event -> event.members().stream())
                        .distinct()
                        .toList());
        assertThat(rows.stream().mapToDouble(row -> (Double) row.get("score")).sum())
                .isCloseTo(1, within(1e-6));
        for (Report.RankedHub hub : report.hubs().both()) {
            assertThat(rows.get(hub.rank() - 1))
                    .containsAllEntriesOf(Map.of(
                            "node",
                            hub.node(),
                            "score",
                            hub.score(),
                            "degree_before",
                            hub.degreeBefore(),
                            "degree_after",
                            hub.degreeAfter(),
                            "edges_added",
                            hub.edgesAdded(),
                            "edges_removed",
                            hub.edgesRemoved()));
        }
        assertThat(HistoryTables.rows(url, "SELECT * FROM windows" + ofWindow).get(0))
                .containsAllEntriesOf(Map.of(
                        "window_start",
                        "2004-05-03T00:00:00Z",
                        "status",
                        "ranked",
                        "nodes",
                        report.window().nodes(),
                        "edges_added",
                        report.change().edgesAdded(),
                        "similarity",
                        report.change().similarity()));
        assertThat(HistoryTables.column(url, "SELECT id FROM alerts"))
                .isNotEmpty()
                .containsExactlyInAnyOrderElementsOf(ENTRIES.stream()
                        .flatMap(entry -> entry.alerts().stream())
                        .map(Alert::id)
                        .toList());
        assertThat(HistoryTables.column(url, "SELECT node FROM map_nodes" + ofWindow))
                .hasSizeBetween(50, 150)
                .containsAll(HistoryTables.column(url, "SELECT source FROM tie_changes" + ofWindow));
    }

    @ParameterizedTest
    @EnumSource
    void aWindowIsStoredOnceAndItsScoresReplaceItsBareReport(Dialect dialect) throws IOException {
        List<HistoryEntry> bare = ENTRIES.stream()
                .map(entry -> HistoryEntry.ofReport(entry.json()))
                .toList();
        String url = filled(
                dialect,
                Stream.of(bare, ENTRIES, ENTRIES, bare).flatMap(List::stream).toList());

        assertThat(HistoryTables.of(url, "app")).isEqualTo(HistoryTables.expected(ENTRIES));
        try (Database database = Database.creating(DatabaseUrl.parse(url))) {
            assertThat(history(database).graphs())
                    .extracting(ApplicationHistory.HeldGraph::reports, ApplicationHistory.HeldGraph::dropped)
                    .containsOnly(tuple(10, 0L));
            assertThat(NodeMatch.find(history(database).graph("default").orElseThrow(), "new8", 5))
                    .containsExactly(new NodeMatch("new8", 2, 3));
        }
    }

    @ParameterizedTest
    @EnumSource
    void oddIdsStayTextAndEveryReaderFindsThem(Dialect dialect) throws IOException {
        String url = filled(dialect, OddIds.scenario().entries(100));

        try (Database database = Database.creating(DatabaseUrl.parse(url))) {
            GraphHistory graph = history(database).graph(OddIds.GRAPH).orElseThrow();
            for (String node : OddIds.NODES) {
                assertThat(NodeHistory.of(graph, node, ALL).orElseThrow().windows())
                        .hasSize(3);
                assertThat(NodeMatch.find(graph, node, 5).get(0).node()).isEqualTo(node);
                assertThat(new AlertFilter(OddIds.GRAPH, node, node, "graph-shift", "info", "open", "seen", ALL)
                                .ids(history(database)))
                        .isEmpty();
            }
            assertThat(NodeMatch.find(graph, "%", 20))
                    .extracting(NodeMatch::node)
                    .containsExactlyInAnyOrder("%", OddIds.NODES.get(2));
            assertThat(NodeMatch.find(graph, "\0", 20)).isEmpty();
            assertThat(graph.map(graph.windows(ALL).get(1)).nodes())
                    .extracting(ChangeMap.MapNode::node)
                    .containsExactlyInAnyOrderElementsOf(OddIds.NODES);
            assertThat(GraphOverview.of(history(database)))
                    .extracting(GraphOverview::graph)
                    .containsExactly(OddIds.GRAPH);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aSearchTakesPlainLettersAndWordsInAnyOrderAndPutsTheExactMatchFirst(Dialect dialect) throws IOException {
        List<Event> events = Stream.of("Ana", "Anatol", "Adana", "Søren Ana", "Ana Soren", "Đorđe Yıldız", "u7", "u8")
                .map(node -> EventScenario.tie(node, "Adana Sørensen", EventScenario.START_MS))
                .toList();
        HistoryEntry entry = new EventScenario(
                        events, EventScenario.DAY_MS, EventScenario.START_MS + EventScenario.DAY_MS)
                .entries(100)
                .get(0);
        Map<String, String> names = Map.of("u7", "Łukasz Straße-Berg", "u8", "Łukasz Straße");
        String url = filled(
                dialect,
                List.of(new HistoryEntry(
                        entry.json(), entry.report(), List.of(), entry.scores().with(names))));

        try (Database database = Database.creating(DatabaseUrl.parse(url))) {
            GraphHistory graph = history(database).graph("default").orElseThrow();
            assertThat(Map.of(
                            "ana", "Ana|Ana Soren|Anatol|Søren Ana|Adana|Adana Sørensen",
                            "soren ana", "Søren Ana|Ana Soren|Adana Sørensen",
                            " YILDIZ,  dorde ", "Đorđe Yıldız",
                            "strasse lukasz", "u8|u7",
                            "ana \"\\", ""))
                    .allSatisfy((text, nodes) -> assertThat(NodeMatch.find(graph, text, 9).stream()
                                    .map(NodeMatch::node)
                                    .collect(Collectors.joining("|")))
                            .isEqualTo(nodes));
        }
    }

    @Test
    void anExportFailsIfAWindowIsDroppedBeforeItsTurn() throws IOException {
        String url = filled(Dialect.SQLITE, ENTRIES);

        try (Database database = Database.creating(DatabaseUrl.parse(url))) {
            Stream<String> parts = new Export(ExportKind.SCORES, ExportFormat.CSV, null, ALL)
                    .of(history(database).allGraphs());
            assertThatThrownBy(() -> parts.skip(1)
                            .forEachOrdered(part -> database.write(sql -> {
                                WindowRows.deleteScores(sql, 5);
                                return part;
                            })))
                    .hasMessageContaining("dropped while it was being read");
        }
    }

    @ParameterizedTest
    @EnumSource
    void onlyTheHighestRanksTheAlertedAndTheListedAreKept(Dialect dialect) throws IOException {
        String url = filled(dialect, STORY.entries(2));

        assertThat(HistoryTables.column(url, "SELECT node FROM node_scores WHERE rank > 2"))
                .isNotEmpty()
                .isSubsetOf(HistoryTables.column(url, "SELECT node FROM alerts UNION SELECT node FROM highlights"));
        assertThat(HistoryTables.column(
                        url, "SELECT DISTINCT scores_kept || ' ' || score_limit FROM windows WHERE nodes > 0"))
                .containsExactly("highest 2");
    }

    @ParameterizedTest
    @EnumSource
    void windowsOlderThanTheKeptLengthGoAndDoNotComeBack(Dialect dialect) throws IOException {
        String url = newDatabase(dialect);
        HistorySettings settings = new HistorySettings(DatabaseUrl.parse(url), TimeSpan.parse("3d"), Long.MAX_VALUE);

        HistoryTables.fill(settings, "app", ENTRIES);
        HistoryTables.fill(settings, "app", ENTRIES);

        assertThat(HistoryTables.of(url, "app"))
                .isEqualTo(HistoryTables.expected(ENTRIES.stream()
                        .filter(entry -> entry.end().toEpochMilli() > STORY.endMs() - 3 * EventScenario.DAY_MS)
                        .toList()));
    }

    @ParameterizedTest
    @EnumSource
    void applicationsShareADatabaseAndEachIsClearedAlone(Dialect dialect) throws IOException {
        String url = filled(dialect, ENTRIES.subList(0, 3));
        HistoryTables.fill(HistoryTables.unlimited(url), "other", ENTRIES.subList(2, 5));

        try (Database database = Database.creating(DatabaseUrl.parse(url))) {
            new Applications(database).clear("app");
            assertThat(HistoryTables.of(url, "app")).isEmpty();
            assertThat(HistoryTables.of(url, "other")).isEqualTo(HistoryTables.expected(ENTRIES.subList(2, 5)));

            // Rows from a cluster that was lost are set aside, and those from before a reset are deleted.
            for (String generation : List.of("second", "third")) {
                new HistoryStore(
                                database,
                                HistoryTables.unlimited(url),
                                new Applications.Claim("other", generation, "new hubs", ZoneOffset.UTC),
                                ErasedIds.NONE)
                        .add(ENTRIES.get(generation.length()), new HistoryStore.StoredOffset("scores", 0, 1));
            }
        }
        assertThat(HistoryTables.column(url, "SELECT application || ' ' || count(*) FROM windows GROUP BY application"))
                .containsExactlyInAnyOrder("other@first other 3", "other 1");
    }

    @ParameterizedTest
    @EnumSource
    void aSchemaFromTheFutureIsRefused(Dialect dialect) throws IOException {
        String url = filled(dialect, List.of());
        HistoryTables.execute(url, "INSERT INTO hubdrift_schema VALUES (99)");

        assertThatThrownBy(() -> Database.existing(DatabaseUrl.parse(url)))
                .hasMessageContaining("has format version 99");
    }

    @Test
    void aFullSqliteFileGivesUpItsOldestScoresAndKeepsReportsAndAlerts() throws IOException {
        String url = HistoryTables.newSqlite();
        long maxBytes = 1_000_000;

        HistoryTables.fill(
                new HistorySettings(DatabaseUrl.parse(url), null, maxBytes),
                "app",
                ENTRIES.stream().sorted(Comparator.comparing(HistoryEntry::end)).toList());

        assertThat(Files.size(DatabaseUrl.parse(url).file().orElseThrow())).isLessThanOrEqualTo(maxBytes);
        assertThat(HistoryTables.column(url, "SELECT scores_kept FROM windows ORDER BY window_end, scores_kept DESC"))
                .hasSameSizeAs(ENTRIES)
                .startsWith("dropped")
                .endsWith("all")
                .isSortedAccordingTo(Comparator.reverseOrder());
        assertThat(HistoryTables.of(url, "app"))
                .containsAll(HistoryTables.expected(ENTRIES).stream()
                        .filter(row -> row.startsWith("alerts"))
                        .toList());
        assertThat(HistoryTables.column(url, "SELECT ties_kept FROM steps WHERE ties > 0 ORDER BY step_end"))
                .startsWith("dropped");
        assertThat(HistoryTables.column(url, "SELECT count(*) FROM ties"))
                .isEqualTo(
                        HistoryTables.column(url, "SELECT coalesce(sum(ties), 0) FROM steps WHERE ties_kept = 'all'"));
    }

    @Test
    void inMemoryTheLargestGraphGivesUpItsOldestReports() {
        HistorySettings settings = new HistorySettings(DatabaseUrl.MEMORY, null, 400_000);
        try (Database database = Database.creating(DatabaseUrl.MEMORY)) {
            HistoryStore store = HistoryTables.store(database, settings, "app");
            Stream.concat(OddIds.reports().stream().limit(1), STORY.reports().stream())
                    .forEach(report -> store.add(
                            HistoryEntry.ofReport(report.getBytes(UTF_8)),
                            new HistoryStore.StoredOffset("hubs", 0, 1)));

            assertThat(history(database).graphs())
                    .hasSize(4)
                    .anyMatch(graph -> graph.dropped() > 0)
                    .allMatch(graph -> graph.graph().equals(OddIds.GRAPH)
                            || graph.lastWindowEnd().toEpochMilli() == STORY.endMs());
        }
    }

    private static ApplicationHistory history(Database database) {
        return ApplicationHistory.allIn(database).get("app");
    }

    private static String filled(Dialect dialect, List<HistoryEntry> entries) throws IOException {
        String url = newDatabase(dialect);
        HistoryTables.fill(HistoryTables.unlimited(url), "app", entries);
        return url;
    }

    private static String newDatabase(Dialect dialect) throws IOException {
        if (dialect == Dialect.SQLITE) {
            return HistoryTables.newSqlite();
        }
        postgres = postgres == null ? new TestPostgres() : postgres;
        return postgres.newDatabase("history" + databases++);
    }
}
