package io.hubdrift.history.read;

import io.hubdrift.history.sql.Database;
import io.hubdrift.history.sql.Sql;
import io.hubdrift.history.sql.StoredText;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** One application's part of the history: its graphs, and the way to their windows, nodes and alerts. */
public record ApplicationHistory(Database database, String generation) {
    /** A condition on the graphs {@code g}, which takes the generation. */
    static final String OWN_GRAPHS = "g.application_id = (SELECT id FROM hubdrift_applications WHERE generation = ?)";

    /**
     * What is held of a graph. The components are the JSON fields.
     *
     * @param dropped how many older reports have gone, for their age or for room
     */
    public record HeldGraph(String graph, int reports, Instant firstWindowEnd, Instant lastWindowEnd, long dropped) {}

    /** Of every application in a database, by its id. */
    public static SortedMap<String, ApplicationHistory> allIn(Database database) {
        SortedMap<String, ApplicationHistory> all = new TreeMap<>();
        database.read(sql -> sql.list(
                        "SELECT application, generation FROM hubdrift_applications",
                        row -> Map.entry(row.text("application"), row.text("generation"))))
                .forEach(each -> all.put(each.getKey(), new ApplicationHistory(database, each.getValue())));
        return all;
    }

    /** That of the windows. */
    public ZoneId zone() {
        return database.read(sql -> sql.first(
                        "SELECT zone FROM hubdrift_applications WHERE generation = ?",
                        row -> ZoneId.of(row.text("zone")),
                        generation))
                .orElse(ZoneOffset.UTC);
    }

    /** In the order of their names. */
    public List<HeldGraph> graphs() {
        return database.read(sql -> sql.list(
                """
                SELECT graph, reports, dropped,
                  (SELECT min(end_ms) FROM hubdrift_windows WHERE graph_id = g.id) AS first_ms,
                  (SELECT max(end_ms) FROM hubdrift_windows WHERE graph_id = g.id) AS last_ms
                FROM hubdrift_graphs g WHERE reports > 0 AND\s""" + OWN_GRAPHS + " ORDER BY graph",
                row -> new HeldGraph(
                        row.text("graph"),
                        row.count("reports"),
                        row.time("first_ms"),
                        row.time("last_ms"),
                        row.number("dropped")),
                generation));
    }

    /** Nothing if no report of it is held. */
    public Optional<GraphHistory> graph(String name) {
        return database.read(sql -> sql.first(
                "SELECT id FROM hubdrift_graphs g WHERE reports > 0 AND graph_key = ? AND " + OWN_GRAPHS,
                row -> new GraphHistory(this, row.number("id"), name),
                StoredText.key(name),
                generation));
    }

    public List<GraphHistory> allGraphs() {
        return database.read(sql -> sql.list(
                "SELECT id, graph FROM hubdrift_graphs g WHERE reports > 0 AND " + OWN_GRAPHS + " ORDER BY graph",
                row -> new GraphHistory(this, row.number("id"), row.text("graph")),
                generation));
    }

    /** A history that no service has upgraded yet has no names, and counts no late events. */
    public static boolean isUpgraded(Sql sql) {
        return sql.number("SELECT max(version) FROM hubdrift_schema") > 1;
    }
}
