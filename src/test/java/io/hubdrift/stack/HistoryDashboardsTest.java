package io.hubdrift.stack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.hubdrift.event.Event;
import io.hubdrift.history.HistoryEntry;
import io.hubdrift.history.read.ApplicationHistory;
import io.hubdrift.history.read.GraphOverview;
import io.hubdrift.history.sql.Database;
import io.hubdrift.history.sql.DatabaseUrl;
import io.hubdrift.report.scores.ChangeMap;
import io.hubdrift.testing.EventScenario;
import io.hubdrift.testing.HistoryTables;
import io.hubdrift.testing.Http;
import io.hubdrift.testing.OddIds;
import io.hubdrift.testing.TestPostgres;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Runs every query of the SQL dashboards on PostgreSQL, for a graph from 2004 whose name and nodes are hard to quote.
 */
class HistoryDashboardsTest {
    private static final String NEWCOMER = "<script>\"it's\"</script> & '; DROP TABLE windows; -- % \\";
    private static final String GRAPH = "?var-graph=" + Http.escaped(OddIds.GRAPH);

    private static TestPostgres postgres;
    private static String url;
    private static List<HistoryEntry> entries;

    @BeforeEach
    void start() throws IOException {
        if (postgres != null) {
            return;
        }
        postgres = new TestPostgres();
        url = postgres.newDatabase("grafana");
        EventScenario story = EventScenario.random(3, EventScenario.START_MS, 11, 450, 400);
        entries = new EventScenario(
                        story.events().stream()
                                .map(event -> new Event(
                                        event.graph().replace("default", OddIds.GRAPH),
                                        event.members().stream()
                                                .map(node -> node.replace("new10", NEWCOMER))
                                                .toList(),
                                        event.timeMs(),
                                        event.weight()))
                                .toList(),
                        story.windowMs(),
                        story.endMs())
                .entries(10_000);
        HistoryTables.fill(HistoryTables.unlimited(url), "app", entries);
    }

    @AfterAll
    static void stop() throws IOException {
        if (postgres != null) {
            postgres.close();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"graphs", "window", "alerts", "node"})
    void itOpensOnDataAndEveryPanelHasTheColumnsThatItNeeds(String name) throws IOException {
        OpenDashboard dashboard =
                open("/d/hubdrift-" + name + (name.equals("node") ? "?var-node=" + Http.escaped(NEWCOMER) : ""));

        for (JsonNode panel : dashboard.json.get("panels")) {
            Set<String> columns = new HashSet<>();
            for (JsonNode target : panel.get("targets")) {
                List<Map<String, Object>> rows = dashboard.rowsOf(target);
                assertThat(rows).as(panel.get("title").asText()).isNotEmpty();
                columns.addAll(rows.get(0).keySet());
                if (panel.get("type").asText().equals("timeseries")) {
                    assertThat(target.get("format").asText()).isEqualTo("time_series");
                    assertThat(rows)
                            .extracting(row -> Instant.parse((String) row.get("time")))
                            .isSorted();
                    assertThat(rows).anyMatch(row -> row.values().stream().anyMatch(Number.class::isInstance));
                }
            }
            assertThat(columns).containsAll(namedOverrides(panel).keySet());
            assertThat(panel.get("description").asText()).endsWith(".");
        }
        for (JsonNode annotation : dashboard.json.at("/annotations/list")) {
            assertThat(dashboard.rowsOf(annotation.get("target")))
                    .allMatch(row -> row.keySet().equals(Set.of("time", "text", "tags")))
                    .extracting(row -> (String) row.get("text"))
                    .noneMatch(text -> text.contains("<"))
                    .anyMatch(text -> text.startsWith("&lt;script>"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"graphs", "window", "alerts", "node"})
    void everyLinkOfARowLeadsToItsGraphItsWindowOrItsNode(String name) throws IOException {
        OpenDashboard dashboard = open("/d/hubdrift-" + name + GRAPH);
        int followed = 0;

        for (JsonNode panel : dashboard.json.get("panels")) {
            List<Map<String, Object>> rows = dashboard.rowsOf(panel.at("/targets/0"));
            for (Map.Entry<String, JsonNode> override : namedOverrides(panel).entrySet()) {
                String column = override.getKey();
                for (JsonNode link : rows.isEmpty()
                        ? List.<JsonNode>of()
                        : override.getValue().findParents("url")) {
                    Map<String, Object> row = rows.stream()
                            .filter(each -> each.containsValue(NEWCOMER) || OddIds.GRAPH.equals(each.get("Graph")))
                            .findFirst()
                            .orElse(rows.get(0));
                    OpenDashboard next = open(dashboard.follow(link, row, column));
                    assertThat(next.variables.get("graph")).isEqualTo(OddIds.GRAPH);
                    assertThat(next.rowsOf(next.json.at("/panels/1/targets/0"))).isNotEmpty();
                    if (next.variables.containsKey("node")) {
                        assertThat(next.rowsOf(next.panel("Who").at("/targets/0"))
                                        .get(0))
                                .containsEntry("Node", row.get(column))
                                .doesNotContainEntry("Windows", 0L);
                    } else if (column.equals("Window")) {
                        assertThat(Instant.ofEpochMilli(Long.parseLong(next.variables.get("window"))))
                                .hasToString((String) row.get(column));
                    }
                    followed++;
                }
            }
        }
        assertThat(followed).isPositive();
    }

    @Test
    void theNodeGraphHasTheMapOfTheLatestWindow() throws IOException {
        OpenDashboard dashboard = open("/d/hubdrift-window" + GRAPH);
        JsonNode targets = dashboard.panel("Change map").get("targets");
        List<Map<String, Object>> nodes = dashboard.rowsOf(targets.get(0));
        List<Map<String, Object>> edges = dashboard.rowsOf(targets.get(1));
        List<Object> ids = nodes.stream().map(node -> node.get("id")).toList();
        ChangeMap map = entries.get(9).map();

        assertThat(targets.findValuesAsText("refId")).containsExactly("nodes", "edges");
        assertThat(nodes)
                .extracting(node -> node.get("title"))
                .contains(NEWCOMER)
                .containsExactlyInAnyOrderElementsOf(
                        map.nodes().stream().map(ChangeMap.MapNode::node).toList());
        assertThat(nodes)
                .allSatisfy(node -> assertThat(node)
                        .containsKeys("mainstat", "noderadius", "color")
                        .doesNotContainKey("source")
                        .doesNotContainValue(null));
        assertThat(edges)
                .hasSameSizeAs(map.ties())
                .allMatch(edge -> ids.contains(edge.get("source")) && ids.contains(edge.get("target")))
                .extracting(edge -> edge.get("id"))
                .doesNotHaveDuplicates();
        assertThat(dashboard.variables)
                .containsEntry("first", Long.toString(EventScenario.START_MS))
                .containsEntry("last", dashboard.variables.get("window"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"window", "alerts", "node"})
    void theChartsOpenOnTheDataAndAChosenRangeIsKept(String name) throws IOException {
        Instant first = Instant.ofEpochMilli(EventScenario.START_MS);
        Instant last = entries.get(9).end();
        OpenDashboard opened = open("/d/hubdrift-" + name + GRAPH);
        OpenDashboard zoomed =
                open("/d/hubdrift-" + name + GRAPH + "&from=" + first.toEpochMilli() + "&to=" + last.toEpochMilli());

        assertThat(opened.json.get("panels"))
                .filteredOn(panel -> panel.toString().contains("$__timeFilter"))
                .isNotEmpty()
                .allSatisfy(panel -> {
                    assertThat(opened.rangeOf(panel).from()).isBetween(first.minusSeconds(600), first);
                    assertThat(opened.rangeOf(panel).to()).isBetween(last, last.plusSeconds(2 * 3600));
                    assertThat(zoomed.rangeOf(panel)).isEqualTo(new OpenDashboard.Range(first, last, false));
                });
    }

    /** No rows make a frame without fields, on which the Node graph throws. Any filter of fields drops such frames. */
    @Test
    void aWindowWithoutTieChangesGivesTheNodeGraphNoFrame() throws IOException {
        long endMs = entries.get(1).end().toEpochMilli();
        HistoryTables.execute(
                url,
                "UPDATE hubdrift_map_ties SET weight_before = weight_after"
                        + " WHERE window_id IN (SELECT id FROM hubdrift_windows WHERE end_ms = " + endMs + ")");
        OpenDashboard dashboard = open("/d/hubdrift-window" + GRAPH + "&var-window=" + endMs);
        JsonNode map = dashboard.panel("Change map");

        assertThat(map.get("targets"))
                .allMatch(target -> dashboard.rowsOf(target).isEmpty());
        assertThat(map.at("/transformations/0/id").asText()).isEqualTo("filterFieldsByName");
    }

    @Test
    void grafanasUserCanBeMadeAfterTheFirstStartAndAgain() throws IOException {
        String script = Files.readString(Path.of("config/postgres/grafana.sql"));
        HistoryTables.execute(url, "CREATE ROLE hr; CREATE TABLE pay (sum integer); ALTER TABLE pay OWNER TO hr");
        HistoryTables.execute(url, script);
        HistoryTables.execute(url, script);
        String asGrafana = url.replace("user=" + TestPostgres.USER, "user=grafana");

        for (String view : HistoryTables.VIEWS) {
            String count = "SELECT count(*) FROM " + view;
            assertThat(HistoryTables.column(asGrafana, count)).isEqualTo(HistoryTables.column(url, count));
        }
        for (String forbidden : List.of("DELETE FROM hubdrift_alerts", "SELECT * FROM pay")) {
            assertThatThrownBy(() -> HistoryTables.execute(asGrafana, forbidden))
                    .rootCause()
                    .hasMessageContaining("permission denied");
        }
    }

    @Test
    void theGraphsAreInTheOrderOfThePage() throws IOException {
        OpenDashboard dashboard = open("/d/hubdrift-graphs");
        List<Map<String, Object>> rows = dashboard.rowsOf(dashboard.json.at("/panels/0/targets/0"));

        try (Database database = Database.creating(DatabaseUrl.parse(url))) {
            assertThat(GraphOverview.of(ApplicationHistory.allIn(database).get("app")))
                    .zipSatisfy(rows, (graph, row) -> {
                        assertThat(row)
                                .containsEntry("Graph", graph.graph())
                                .containsEntry("Usual", graph.usualChange());
                        assertThat((Double) row.get("Deviation")).isCloseTo(graph.deviation(), within(0.01));
                    });
        }
    }

    private static OpenDashboard open(String address) throws IOException {
        return new OpenDashboard(url, address);
    }

    private static Map<String, JsonNode> namedOverrides(JsonNode panel) {
        return panel.at("/fieldConfig/overrides")
                .valueStream()
                .filter(override -> override.at("/matcher/id").asText().equals("byName"))
                .collect(Collectors.toMap(
                        override -> override.at("/matcher/options").asText(), override -> override));
    }
}
