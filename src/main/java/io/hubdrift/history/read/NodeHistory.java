package io.hubdrift.history.read;

import io.hubdrift.alert.Alert;
import io.hubdrift.history.HistoryEntry;
import io.hubdrift.history.sql.SqlRow;
import io.hubdrift.history.sql.StoredText;
import io.hubdrift.rank.score.Direction;
import io.hubdrift.report.Report;
import io.hubdrift.report.render.ReportJson;
import io.hubdrift.report.scores.NodeScore;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What the history holds of one node, in window order. The components are the JSON fields. */
public record NodeHistory(String graph, String node, List<Appearance> windows, List<OtherGraph> otherGraphs) {
    /** Another graph whose reports list the node: how many of them, and the last. */
    public record OtherGraph(String graph, int windows, Instant lastWindowEnd) {}

    /**
     * The node in one window, with the figures of its {@link NodeScore}.
     *
     * @param hubs its entry in each direction in which the report lists it
     */
    public record Appearance(
            Report.Extent window,
            @Nullable Integer rank,
            @Nullable Double score,
            @Nullable Double emergingScore,
            @Nullable Double fadingScore,
            @Nullable Integer degreeBefore,
            @Nullable Integer degreeAfter,
            @Nullable Integer edgesAdded,
            @Nullable Integer edgesRemoved,
            @Nullable Integer community,
            @Nullable Double standing,
            @Nullable Boolean inCore,
            @Nullable Double coreThreshold,
            @Nullable Double usualScore,
            Map<String, Report.RankedHub> hubs,
            List<Alert> alerts) {}

    /** A window in which the node has scores, or is listed, or both. */
    private record NodeInWindow(
            long id,
            Report.Extent window,
            @Nullable Double coreThreshold,
            @Nullable NodeScore score,
            boolean isListed) {}

    /** Nothing if no window knows the node. */
    public static Optional<NodeHistory> of(GraphHistory graph, String node, WindowFilter filter) {
        return of(graph, node, filter, true);
    }

    /** Without the node's entries as a hub, it need not read the reports, and is quick for any number of windows. */
    public static Optional<NodeHistory> of(GraphHistory graph, String node, WindowFilter filter, boolean withHubs) {
        long key = StoredText.key(node);
        return graph.database()
                .read(sql -> sql.first(
                        "SELECT first_end_ms, last_end_ms FROM hubdrift_nodes WHERE graph_id = ? AND node_key = ?",
                        row -> new WindowFilter(
                                Math.max(filter.fromMs(), row.number("first_end_ms")),
                                Math.min(filter.toMs(), row.number("last_end_ms")),
                                filter.limit()),
                        graph.id(),
                        key))
                .map(lifetime -> {
                    List<NodeInWindow> windows = windows(graph, node, lifetime);
                    Map<Long, List<Alert>> alerts = alertsByWindow(graph, key);
                    return new NodeHistory(
                            graph.name(),
                            node,
                            windows.stream()
                                    .map(window -> appearance(
                                            graph, node, window, alerts.getOrDefault(window.id(), List.of()), withHubs))
                                    .toList(),
                            otherGraphs(graph, key));
                });
    }

    private static Map<Long, List<Alert>> alertsByWindow(GraphHistory graph, long key) {
        String query = """
                SELECT l.window_id, l.json, o.outcome FROM hubdrift_alerts l
                JOIN hubdrift_windows w ON w.id = l.window_id
                LEFT JOIN hubdrift_outcomes o ON o.graph_id = w.graph_id AND o.alert_id = l.id
                WHERE l.node_key = ? AND w.graph_id = ? ORDER BY l.place""";
        return graph
                .database()
                .read(sql -> sql.list(
                        query, row -> Map.entry(row.number("window_id"), AlertFilter.alertOf(row)), key, graph.id()))
                .stream()
                .collect(Collectors.groupingBy(
                        Map.Entry::getKey, Collectors.mapping(Map.Entry::getValue, Collectors.toList())));
    }

    private static List<NodeInWindow> windows(GraphHistory graph, String node, WindowFilter filter) {
        long key = StoredText.key(node);
        List<NodeInWindow> windows = graph.database()
                .read(sql -> sql.list(
                        """
                SELECT w.id, w.start_ms, w.end_ms, w.nodes, w.edges, w.events, w.repeats, w.carried, w.partial,
                  w.lost_offsets, w.core_threshold, s.*, l.node_key AS listed
                FROM hubdrift_windows w
                LEFT JOIN hubdrift_scores s ON s.window_id = w.id AND s.node_key = ?
                LEFT JOIN hubdrift_listings l ON l.window_id = w.id AND l.node_key = ?
                WHERE w.graph_id = ? AND w.end_ms BETWEEN ? AND ? AND coalesce(s.node_key, l.node_key) IS NOT NULL
                ORDER BY w.end_ms DESC LIMIT ?""",
                        row -> new NodeInWindow(
                                row.number("id"),
                                ReportSummary.extentOf(row),
                                row.optionalDecimal("core_threshold"),
                                row.optionalNumber("node_key") == null ? null : scoreOf(node, row),
                                row.optionalNumber("listed") != null),
                        key,
                        key,
                        graph.id(),
                        filter.fromMs(),
                        filter.toMs(),
                        filter.limit()));
        Collections.reverse(windows);
        return windows;
    }

    private static NodeScore scoreOf(String node, SqlRow row) throws SQLException {
        return new NodeScore(
                node,
                row.optionalCount("rank"),
                row.optionalDecimal("score"),
                row.optionalDecimal("emerging_score"),
                row.optionalDecimal("fading_score"),
                row.optionalCount("degree_before"),
                row.optionalCount("degree_after"),
                row.optionalCount("edges_added"),
                row.optionalCount("edges_removed"),
                row.optionalCount("community"),
                row.optionalDecimal("standing"),
                row.optionalCount("in_core") == null ? null : row.count("in_core") == 1,
                row.optionalDecimal("usual_score"));
    }

    private static Appearance appearance(
            GraphHistory graph, String node, NodeInWindow window, List<Alert> alerts, boolean withHubs) {
        Optional<Report> report = window.isListed() && (withHubs || window.score() == null)
                ? graph.report(window.id()).map(ReportJson::read)
                : Optional.empty();
        Map<String, Report.RankedHub> hubs = new LinkedHashMap<>();
        for (Direction direction : Direction.values()) {
            report.flatMap(listing -> listing.hubs().find(direction, node))
                    .ifPresent(hub -> hubs.put(direction.toString(), hub));
        }
        NodeScore score = Objects.requireNonNullElseGet(
                window.score(),
                () -> HistoryEntry.scoreIn(report.map(Report::hubs).orElse(Report.Hubs.NONE), node));
        return new Appearance(
                window.window(),
                score.rank(),
                score.score(),
                score.emergingScore(),
                score.fadingScore(),
                score.degreeBefore(),
                score.degreeAfter(),
                score.edgesAdded(),
                score.edgesRemoved(),
                score.community(),
                score.standing(),
                score.inCore(),
                window.coreThreshold(),
                score.usualScore(),
                withHubs ? hubs : Map.of(),
                alerts);
    }

    private static List<OtherGraph> otherGraphs(GraphHistory graph, long key) {
        return graph.database()
                .read(sql -> sql.list(
                        """
                SELECT g.graph, count(*) AS listed, max(w.end_ms) AS last_ms FROM hubdrift_listings l
                JOIN hubdrift_windows w ON w.id = l.window_id JOIN hubdrift_graphs g ON g.id = w.graph_id
                WHERE l.node_key = ? AND g.id <> ? AND %s GROUP BY g.graph ORDER BY g.graph
                """.formatted(ApplicationHistory.OWN_GRAPHS),
                        row -> new OtherGraph(row.text("graph"), row.count("listed"), row.time("last_ms")),
                        key,
                        graph.id(),
                        graph.application().generation()));
    }
}
