package io.hubdrift.history.read;

import static org.assertj.core.api.Assertions.assertThat;

import io.hubdrift.event.Event;
import io.hubdrift.history.sql.Database;
import io.hubdrift.history.sql.DatabaseUrl;
import io.hubdrift.testing.EventScenario;
import io.hubdrift.testing.HistoryTables;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class GraphOverviewTest {
    private static final int DAYS = 8;

    private final List<Event> events = new ArrayList<>();
    private final String url = HistoryTables.newSqlite();

    @Test
    void burstsComeBeforeAlertsEvenIfTheyLagOrMakeNoNewTie() {
        addGraph("alerted", 4, 1);
        addGraph("calm", 5, 1);
        addGraph("lagging burst", 60, 1);
        addGraph("more events", 4, 10);
        fill();
        execute("UPDATE hubdrift_windows SET alerts = 1 WHERE " + ofGraph("alerted"));
        execute("UPDATE hubdrift_windows SET end_ms = end_ms - 86400000 WHERE " + ofGraph("lagging burst"));

        assertThat(overview())
                .extracting(GraphOverview::graph)
                .containsExactly("lagging burst", "more events", "alerted", "calm");
    }

    @Test
    void aPartialWindowCountsForARiseAndNeverForAFall() {
        addGraph("cut short", 1, 1);
        addGraph("rising", 60, 1);
        fill();
        execute("UPDATE hubdrift_windows SET partial = 1 WHERE window_end = '2004-05-09T00:00:00Z'");

        assertThat(overview())
                .extracting(each -> each.graph() + " " + each.latest().window().end() + " " + (each.deviation() > 0))
                .containsExactly("rising 2004-05-09T00:00:00Z true", "cut short 2004-05-08T00:00:00Z false");
    }

    /** It has the same four ties each day but the last. */
    private void addGraph(String graph, int lastTies, int lastEventsPerTie) {
        for (int day = 0; day < DAYS; day++) {
            int ties = day == DAYS - 1 ? lastTies : 4;
            for (int i = 0; i < ties * (day == DAYS - 1 ? lastEventsPerTie : 1); i++) {
                List<String> tie = List.of("a" + i % ties, "b" + i % ties);
                events.add(new Event(graph, tie, EventScenario.START_MS + day * EventScenario.DAY_MS, 1));
            }
        }
    }

    private void fill() {
        long endMs = EventScenario.START_MS + DAYS * EventScenario.DAY_MS;
        HistoryTables.fill(
                HistoryTables.unlimited(url), "app", new EventScenario(events, EventScenario.DAY_MS, endMs).entries(9));
    }

    private void execute(String statement) {
        HistoryTables.execute(url, statement);
    }

    private static String ofGraph(String graph) {
        return "graph_id = (SELECT id FROM hubdrift_graphs WHERE graph = '" + graph + "')";
    }

    private List<GraphOverview> overview() {
        try (Database database = Database.creating(DatabaseUrl.parse(url))) {
            return GraphOverview.of(ApplicationHistory.allIn(database).get("app"));
        }
    }
}
